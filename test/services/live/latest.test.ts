import { Latest } from '../../../src/services/live/latest';

function following(latest: Latest<number>) {
  let sent: number | undefined;
  return latest.follow((value) => (value === sent ? undefined : (sent = value)));
}

test('a follower that falls behind gets the newest value, and nothing older after it', async () => {
  const latest = new Latest<number>();
  const values = following(latest);
  for (let value = 1; value <= 1000; value++) latest.set(value);
  expect((await values.next()).value).toBe(1000);
  const waiting = values.next();
  latest.set(1001);
  expect((await waiting).value).toBe(1001);
});

test('a follower that is waiting can be ended, and is then forgotten', async () => {
  const latest = new Latest<number>();
  const values = following(latest);
  const waiting = values.next();
  expect(latest.followed).toBe(true);
  await values.return!();
  expect([(await waiting).done, latest.followed]).toEqual([true, false]);
});
