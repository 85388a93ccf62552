// An entry is a hash of `text` and `data`. Each account has a ledger: a hash of its entries' charges beside their
// totals, and a sorted set of their expiry times, by which the totals are corrected for entries that Redis has expired.
// In every script KEYS are the entry, and then those two keys for each account. An account is named by the index in
// KEYS of its hash, whose fields are ENTRY (its bytes), ENTRY:owner, total, total:OWNER and count:OWNER.

const LEDGERS = `
local function tally(sizes, bytes, owner, count)
  redis.call('HINCRBY', sizes, 'total', bytes)
  if not owner then return end
  redis.call('HINCRBY', sizes, 'total:' .. owner, bytes)
  redis.call('HINCRBY', sizes, 'count:' .. owner, count)
end
local function forget(account, key)
  local sizes, expiries = KEYS[account], KEYS[account + 1]
  if redis.call('ZREM', expiries, key) == 0 then return end
  if redis.call('ZCARD', expiries) == 0 then return redis.call('DEL', sizes) end
  local charge = redis.call('HMGET', sizes, key, key .. ':owner')
  redis.call('HDEL', sizes, key, key .. ':owner')
  tally(sizes, 0 - (charge[1] or 0), charge[2], -1)
end`;

/**
 * ARGV: channel, expected text, text, expiry time, the charge's account, bytes and owner, and perhaps data. Those that
 * are absent are ''.
 */
export const SWAP = `${LEDGERS}
if (redis.call('HGET', KEYS[1], 'text') or '') ~= ARGV[2] then return 0 end
redis.call('HSET', KEYS[1], 'text', ARGV[3])
if ARGV[8] then redis.call('HSET', KEYS[1], 'data', ARGV[8]) end
if ARGV[4] == '' then redis.call('PERSIST', KEYS[1]) else redis.call('PEXPIREAT', KEYS[1], ARGV[4]) end
local expiry, charged, owner = ARGV[4] == '' and '+inf' or ARGV[4], tonumber(ARGV[5]), ARGV[7] ~= '' and ARGV[7]
for account = 2, #KEYS, 2 do
  if charged then forget(account, KEYS[1]) else redis.call('ZADD', KEYS[account + 1], 'XX', expiry, KEYS[1]) end
end
if charged then
  redis.call('ZADD', KEYS[charged + 1], expiry, KEYS[1])
  redis.call('HSET', KEYS[charged], KEYS[1], ARGV[6])
  if owner then redis.call('HSET', KEYS[charged], KEYS[1] .. ':owner', owner) end
  tally(KEYS[charged], ARGV[6], owner, 1)
end
if ARGV[1] ~= '' then redis.call('PUBLISH', ARGV[1], KEYS[1]) end
return 1`;

/** ARGV: channel or ''. */
export const REMOVE = `${LEDGERS}
redis.call('DEL', KEYS[1])
for account = 2, #KEYS, 2 do forget(account, KEYS[1]) end
if ARGV[1] ~= '' then redis.call('PUBLISH', ARGV[1], KEYS[1]) end`;

/** After a long stop a day's results may all have expired. Forgetting them in one call would hold up Redis. */
const MAX_FORGOTTEN = 5000;

/**
 * ARGV: the time now, an owner or '', and whether to try INFO. Returns each account's total, the owner's total and the
 * owner's count of entries; and then, if INFO tells, memory's use and limit.
 */
export const USAGE = `${LEDGERS}
redis.call('DEL', KEYS[1]) -- There is no such key, but a replica, whose figures may be old, refuses.
local totals = {}
for account = 2, #KEYS, 2 do
  local expired = redis.call('ZRANGEBYSCORE', KEYS[account + 1], '-inf', ARGV[1], 'LIMIT', 0, ${MAX_FORGOTTEN})
  for _, key in ipairs(expired) do forget(account, key) end
  totals[account / 2] = redis.call('HMGET', KEYS[account], 'total', 'total:' .. ARGV[2], 'count:' .. ARGV[2])
end
local memory = ARGV[3] == 'true' and redis.pcall('INFO', 'memory')
if type(memory) ~= 'string' then return { totals } end
return { totals, tonumber(memory:match('%sused_memory:(%d+)') or 0), tonumber(memory:match('%smaxmemory:(%d+)') or 0) }`;
