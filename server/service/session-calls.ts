import { SqlError } from '../../engine/base/errors/sql-error';
import { proxyUsersAllowed } from '../../engine/base/settings/definitions/security';
import { defaultFetchSize } from '../../engine/base/settings/definitions/server';
import type { Settings } from '../../engine/base/settings/settings';
import { LISTED_KEYWORDS } from '../../engine/parser/keywords';
import {
  TGetInfoType,
  TGetInfoValue,
  TProtocolVersion,
  TSessionHandle,
} from '../../thrift-idl/generated/TCLIService_types';
import { int64 } from '../../thrift-idl/int64';
import { ANONYMOUS } from '../auth/authenticator';
import { checkProxyUser } from '../auth/proxy-user';
import type { ClientSession } from '../sessions/client-session';
import { PROXY_USER_KEY } from '../sessions/configure-session';
import type { Handlers } from './call';
import { mapOf } from './call';

export const LATEST_PROTOCOL = TProtocolVersion.HIVE_CLI_SERVICE_PROTOCOL_V10;

/** Simba's ODBC drivers refuse a server that they do not take for Spark, and choose features by its version. */
const PRODUCT = { name: 'Spark SQL', version: '3.5.7' };
const MAX_NAME_LENGTH = 128;

export const fetchSizeOf = (settings: Settings): number => settings.get(defaultFetchSize) || +defaultFetchSize.default;

const refuseTokens = (): Promise<never> =>
  Promise.reject(new SqlError('UNSUPPORTED_FEATURE', { feature: 'delegation tokens' }));

export const sessionCalls = {
  async OpenSession(request, { engine, sessions, authenticator, peer }) {
    const configuration = mapOf(request.configuration);
    // Where nobody is authenticated, as in Hive, the name in the request counts.
    const isUnnamed = !authenticator.required && (peer.user ?? ANONYMOUS) === ANONYMOUS;
    const caller = (isUnnamed ? request.username : peer.user) || ANONYMOUS;
    const user = peer.proxyUser || configuration.get(PROXY_USER_KEY) || caller;
    if (user !== caller && !engine.settings.get(proxyUsersAllowed)) {
      throw new SqlError('PROXY_USER_DENIED', { user: caller, proxied: user });
    }
    if (authenticator.required) checkProxyUser(caller, user, peer.address, engine.settings);
    const protocol = Math.max(0, Math.min(request.client_protocol, LATEST_PROTOCOL));
    const session = await sessions.open({ user, protocol, configuration }, peer);
    return {
      serverProtocolVersion: protocol,
      sessionHandle: new TSessionHandle({ sessionId: session.handle }),
      configuration: { [defaultFetchSize.key]: String(fetchSizeOf(session.settings)) },
    };
  },

  async CloseSession({ sessionHandle }, { sessions, peer }) {
    await sessions.closeSession(sessions.session(sessionHandle, peer), 'its client asked');
    return {};
  },

  async GetInfo({ sessionHandle, infoType }, { sessions, peer }) {
    return { infoValue: new TGetInfoValue(infoOf(infoType, sessions.session(sessionHandle, peer))) };
  },

  async SetClientInfo({ sessionHandle, configuration }, { sessions, peer }) {
    const session = sessions.session(sessionHandle, peer);
    session.application = mapOf(configuration).get('ApplicationName') ?? session.application;
    return {};
  },

  GetDelegationToken: refuseTokens,
  CancelDelegationToken: refuseTokens,
  RenewDelegationToken: refuseTokens,
} satisfies Partial<Handlers>;

function infoOf(type: TGetInfoType, session: ClientSession): TGetInfoValue {
  switch (type) {
    case TGetInfoType.CLI_SERVER_NAME:
    case TGetInfoType.CLI_DBMS_NAME:
      return { stringValue: PRODUCT.name };
    case TGetInfoType.CLI_DBMS_VER:
      return { stringValue: PRODUCT.version };
    case TGetInfoType.CLI_ODBC_KEYWORDS:
      return { stringValue: LISTED_KEYWORDS.join(',') };
    case TGetInfoType.CLI_USER_NAME:
      return { stringValue: session.sql.user };
    case TGetInfoType.CLI_IDENTIFIER_QUOTE_CHAR:
      return { stringValue: '`' };
    case TGetInfoType.CLI_SEARCH_PATTERN_ESCAPE:
      return { stringValue: '\\' };
    case TGetInfoType.CLI_MAX_COLUMN_NAME_LEN:
    case TGetInfoType.CLI_MAX_SCHEMA_NAME_LEN:
    case TGetInfoType.CLI_MAX_TABLE_NAME_LEN:
      return { lenValue: int64(MAX_NAME_LENGTH) };
    default:
      throw new SqlError('UNSUPPORTED_FEATURE', { feature: `GetInfo of ${TGetInfoType[type] ?? `type ${type}`}` });
  }
}
