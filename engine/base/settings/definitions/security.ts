import { durationSetting } from '../duration-setting';
import { listSetting } from '../list-setting';
import { patternSetting } from '../pattern-setting';
import { booleanSetting, choiceSetting, serverSetting, textSetting } from '../setting';

export const authentication = serverSetting({
  key: 'hive.server2.authentication',
  type: choiceSetting('NONE', 'NOSASL', 'FILE', 'LDAP', 'CUSTOM', 'KERBEROS'),
  default: 'NONE',
  doc: 'How users prove who they are. NONE and NOSASL both let in any client, with or without SASL.',
});

export const passwordFile = serverSetting({
  key: 'skep.authentication.passwordFile',
  type: textSetting,
  default: '',
  doc: 'For FILE: the users and their hashed passwords, as bin/skep-passwd writes them.',
});

export const customModule = serverSetting({
  key: 'hive.server2.custom.authentication.class',
  type: textSetting,
  default: '',
  doc: 'For CUSTOM: the path of a JavaScript module that exports authenticate(user, password).',
});

export const ldapUrls = serverSetting({
  key: 'hive.server2.authentication.ldap.url',
  type: listSetting(/[\s,]/),
  default: '',
  doc: 'For LDAP: the ldap:// or ldaps:// URLs of the directory, tried in turn.',
});

export const ldapBase = serverSetting({
  key: 'hive.server2.authentication.ldap.baseDN',
  type: textSetting,
  default: '',
  doc: 'For LDAP: the entry under which users are.',
});

export const ldapUserKey = serverSetting({
  key: 'hive.server2.authentication.ldap.guidKey',
  type: textSetting,
  default: 'uid',
  doc: "For LDAP: the attribute that holds a user's name.",
});

export const ldapUserPatterns = serverSetting({
  key: 'hive.server2.authentication.ldap.userDNPattern',
  type: listSetting(/:/),
  default: '',
  doc: "For LDAP: users' DNs with %s for the name, separated by colons. It replaces baseDN and guidKey.",
});

export const ldapDomain = serverSetting({
  key: 'hive.server2.authentication.ldap.Domain',
  type: textSetting,
  default: '',
  doc: 'For LDAP with Active Directory: users bind as name@domain.',
});

export const ldapUserFilter = serverSetting({
  key: 'hive.server2.authentication.ldap.userFilter',
  type: listSetting(/,/),
  default: '',
  doc: 'For LDAP: if set, the only users who may sign in.',
});

export const ldapGroupFilter = serverSetting({
  key: 'hive.server2.authentication.ldap.groupFilter',
  type: listSetting(/,/),
  default: '',
  doc: 'For LDAP: if set, the groups (by cn, under baseDN) of which a user must be in one.',
});

export const ldapGroupClass = serverSetting({
  key: 'hive.server2.authentication.ldap.groupClassKey',
  type: textSetting,
  default: 'groupOfNames',
  doc: 'For LDAP: the object class of groups.',
});

export const ldapMemberKey = serverSetting({
  key: 'hive.server2.authentication.ldap.groupMembershipKey',
  type: textSetting,
  default: 'member',
  doc: "For LDAP: the attribute that holds the DNs of a group's members.",
});

export const kerberosPrincipal = serverSetting({
  key: 'hive.server2.authentication.kerberos.principal',
  type: textSetting,
  default: '',
  doc: "For KERBEROS: the server's principal, such as hive/_HOST@EXAMPLE.COM.",
});

export const kerberosKeytab = serverSetting({
  key: 'hive.server2.authentication.kerberos.keytab',
  type: textSetting,
  default: '',
  doc: "For KERBEROS: the file with that principal's keys.",
});

export const spnegoKeytab = serverSetting({
  key: 'hive.server2.authentication.spnego.keytab',
  type: textSetting,
  default: '',
  doc: 'For KERBEROS: the file with the keys for HTTP, if it is another one.',
});

export const saslProtection = serverSetting({
  key: 'hive.server2.thrift.sasl.qop',
  type: choiceSetting('auth', 'auth-int', 'auth-conf'),
  default: 'auth',
  doc: 'For KERBEROS: SASL only authenticates, so the binary transport takes only auth. Use TLS for integrity and privacy.',
});

export const proxyUsersAllowed = serverSetting({
  key: 'hive.server2.allow.user.substitution',
  type: booleanSetting,
  default: 'true',
  doc: 'Whether a client may act for another user.',
});

export const administrators = serverSetting({
  key: 'spark.admin.acls',
  type: listSetting(/,/),
  default: '',
  doc: "Users who see and may cancel everyone's statements on the web page; * is all. Others see only their own.",
});

export const cookiesEnabled = serverSetting({
  key: 'hive.server2.thrift.http.cookie.auth.enabled',
  type: booleanSetting,
  default: 'true',
  doc: 'Gives an HTTP client a signed cookie, so that its password is checked once.',
});

export const cookieLifetime = serverSetting({
  key: 'hive.server2.thrift.http.cookie.max.age',
  type: durationSetting('s'),
  default: '1d',
  doc: 'How long that cookie is good for.',
});

export const tlsEnabled = serverSetting({
  key: 'hive.server2.use.SSL',
  type: booleanSetting,
  default: 'false',
  doc: 'Speaks TLS on every port, with a key store or with PEM files.',
});

export const keyStore = serverSetting({
  key: 'hive.server2.keystore.path',
  type: textSetting,
  default: '',
  doc: "A PKCS#12 file with the server's key and certificate.",
});

export const keyStorePassword = serverSetting({
  key: 'hive.server2.keystore.password',
  type: textSetting,
  default: '',
  doc: 'The password of the key store, or of the PEM key.',
});

export const certificateFile = serverSetting({
  key: 'skep.tls.certificateFile',
  type: textSetting,
  default: '',
  doc: "A PEM file with the server's certificate, followed by its chain.",
});

export const keyFile = serverSetting({
  key: 'skep.tls.keyFile',
  type: textSetting,
  default: '',
  doc: "A PEM file with the server's private key.",
});

export const clientCodeEnabled = serverSetting({
  key: 'skep.clientCode.enabled',
  type: choiceSetting('auto', 'true', 'false'),
  default: 'auto',
  doc: "Whether SQL may run a client's code: a TRANSFORM script or a JavaScript module. auto allows it unless the server listens beyond this machine or confines paths.",
});

export const redactionPattern = serverSetting({
  key: 'spark.redaction.regex',
  type: patternSetting,
  default: '',
  doc: 'Settings, options and properties whose key or value matches are hidden, besides those that Skep takes for secrets.',
});

export const redactedOptionsPattern = serverSetting({
  key: 'spark.sql.redaction.options.regex',
  type: patternSetting,
  default: '',
  doc: 'A second pattern with the effect of spark.redaction.regex.',
});

export const hiddenKeys = serverSetting({
  key: 'hive.conf.hidden.list',
  type: listSetting(/,/),
  default: '',
  doc: 'Settings, options and properties whose key starts with one of these are hidden too.',
});
