-- A market-cap price index of GLOBAL_ALL_CAP in US dollars, in floating point, chained from day to day.
WITH days AS (
  SELECT date, lead(date, 1, 'infinity') OVER (ORDER BY date) AS next FROM (SELECT DISTINCT date FROM fx)
), rates AS (
  SELECT date, currency, per_usd FROM fx
  UNION ALL SELECT date, CASE currency WHEN 'GBP' THEN 'GBX' ELSE 'ZAC' END, per_usd * 100 FROM fx WHERE currency IN ('GBP', 'ZAR')
  UNION ALL SELECT date, 'USD', 1 FROM days
), terms AS (
  -- An action multiplies the shares by `ratio`, and turns the last close into (close + cash) / ratio, or into `stated`.
  SELECT security, ex_date AS date,
         CASE WHEN type IN ('split', 'consolidation') THEN new / old WHEN type IN ('scrip', 'rights') THEN 1 + new / old ELSE 1 END AS ratio,
         CASE type WHEN 'rights' THEN price * new / old WHEN 'spin_off' THEN -price * new / old WHEN 'capital_repayment' THEN -amount ELSE 0 END AS cash,
         CASE type WHEN 'adjustment' THEN price END AS stated
  FROM actions
), counts AS (
  -- Each shares row, and what the actions before the next one make of it.
  SELECT security, date, shares * least(coalesce(free_float, 1), coalesce(foreign_limit, 1)) AS units FROM shares
  UNION ALL
  SELECT t.security, t.date, s.shares * least(coalesce(free_float, 1), coalesce(foreign_limit, 1))
                             * product(ratio) OVER (PARTITION BY t.security, s.date ORDER BY t.date)
  FROM terms t ASOF JOIN shares s ON s.security = t.security AND s.date <= t.date WHERE s.date < t.date
), members AS (
  -- With the day before each joins, for its last close.
  SELECT security, "from", currency, date
  FROM universes JOIN (SELECT DISTINCT security, currency FROM securities) USING (security)
  JOIN days ON next >= "from" AND date <= coalesce("to", 'infinity')
  WHERE universe = 'GLOBAL_ALL_CAP'
), held AS (
  SELECT m.security, m.date, units, close, per_usd, lag(close) OVER line AS last_close, lag(per_usd) OVER line AS last_per_usd
  FROM members m JOIN rates USING (date, currency)
  ASOF JOIN prices p ON p.security = m.security AND p.date <= m.date
  ASOF JOIN counts c ON c.security = m.security AND c.date <= m.date
  WINDOW line AS (PARTITION BY m.security, "from" ORDER BY m.date)
), returns AS (
  SELECT date, sum(units * close / per_usd) FILTER (last_close IS NOT NULL)
               / sum(units * coalesce(stated, (last_close + cash) / ratio, last_close) / last_per_usd) AS growth
  FROM held LEFT JOIN terms USING (security, date) GROUP BY date
)
SELECT date::TEXT AS date, 1000 * product(coalesce(growth, 1)) OVER (ORDER BY date) AS level FROM returns ORDER BY date
