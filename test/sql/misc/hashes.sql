-- case: strings of each length class
SELECT n, hash(repeat('é', n)) AS murmur, xxhash64(repeat('é', n), 'b') AS xx, crc32(repeat('é', n)) AS crc FROM VALUES (0), (1), (2), (7), (16), (41) AS t(n);
----
n:int | murmur:int | xx:bigint            | crc:bigint
0     | 142593372  | -8615432096727840578 | 0
1     | 2119106806 | 2457640330675242730  | 235179326
2     | -972209604 | -7270797645979810327 | 3704121306
7     | 272223499  | -5008805503629197362 | 3167342703
16    | -478528926 | -6771221639608656798 | 1676251160
41    | -932925838 | -1621150620331888428 | 3754124570

-- case: every type
SELECT hash(*) AS murmur, xxhash64(*) AS xx
FROM VALUES (true, -1Y, 2S, -3, 4L, 1.5F, -0.0D, double('NaN'), -1.25, CAST(-128.5 AS DECIMAL(30, 1)), X'ff00', DATE '2031-04-09', TIMESTAMP '2031-04-09 01:02:03',
  INTERVAL 3 MONTH, INTERVAL 3 HOUR, array(1, NULL, 2), named_struct('a', 'b', 'c', NULL));
----
murmur:int | xx:bigint
739818023  | 939738150261828780

-- case: a map cannot be hashed
SELECT hash(map(1, 2));
----
error DATATYPE_MISMATCH.HASH_MAP_TYPE

-- case: digests
SELECT bits, substring(sha2('bee', bits), 1, 12) AS digest FROM VALUES (0), (224), (384), (512), (128), (NULL) AS t(bits);
----
bits:int | digest:string
0        | 62cb81b5904a
128      | NULL
224      | c1b803bcabcf
384      | a2c55f6f3b2a
512      | 0159d8667999
NULL     | NULL

-- case: AES with a given initialization vector
SELECT mode, hex(aes_encrypt('bee', 'sixteen byte key', mode, 'DEFAULT', iv)) AS sealed FROM VALUES ('ECB', ''), ('cbc', 'sixteen byte iv.'), ('GCM', 'twelve bytes') AS t(mode, iv);
----
mode:string | sealed:string
cbc         | 7369787465656E20627974652069762E20747CE528BFE465C5CC37D664E14674
ECB         | 2034604A486435F1C2EC10B78AB8B634
GCM         | 7477656C76652062797465736A340BF2E48FA7AFCAFAE51298D8E31E79A35B

-- case: AES gives each row its own initialization vector
SELECT count(DISTINCT aes_encrypt(CAST(id * 0 AS STRING), 'sixteen byte key')) AS n FROM range(5);
----
n:bigint
5

-- case: a wrong key
SELECT aes_decrypt(aes_encrypt('bee', 'sixteen byte key'), 'another long key');
----
error INVALID_PARAMETER_VALUE.AES_CRYPTO_ERROR

-- case: a key of the wrong length
SELECT aes_encrypt('bee', 'short');
----
error INVALID_PARAMETER_VALUE.AES_KEY_LENGTH
