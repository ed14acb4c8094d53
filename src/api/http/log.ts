import pino, { type DestinationStream, type LevelWithSilent, type Logger } from 'pino';

export function createLog(level: LevelWithSilent, destination: DestinationStream = process.stderr): Logger {
  const formatters = { level: (name: string) => ({ level: name }) };
  return pino({ level, base: { pid: process.pid }, timestamp: pino.stdTimeFunctions.isoTime, formatters }, destination);
}
