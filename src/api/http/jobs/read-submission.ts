import { finished } from 'node:stream/promises';
import type { FastifyRequest } from 'fastify';
import { messageOf } from '../../../core/errors';
import type { CommandName, CommandRequest } from '../../../services/commands/command';
import type { Spool } from '../../../services/commands/spool';
import { grouped, Refusal } from '../../limits/refusal';

const MAX_PARTS = 100_000;
const MAX_FIELD_BYTES = 65_536;
const MAX_NAME_LENGTH = 1024;
/** Of all the names and values, which are held in memory. */
const MAX_TEXT_LENGTH = 16 << 20;
const TAKES_FILES: readonly CommandName[] = ['import', 'withdraw'];

/** Streams a form's files into the spool, and returns the rest. It throws unless the whole form arrives. */
export async function readSubmission(
  request: FastifyRequest,
  command: CommandName,
  spool: Spool,
  maxUpload: number,
): Promise<CommandRequest> {
  const fields: [string, string][] = [];
  const sizes = new Map<string, number>();
  let textLength = 0;
  // The reader would cut a file short at its limit, so the limit is kept here.
  const limits = { parts: MAX_PARTS, fieldSize: MAX_FIELD_BYTES, fileSize: Infinity };
  try {
    for await (const part of request.isMultipart() ? request.parts({ preservePath: true, limits }) : []) {
      const text = part.type === 'field' ? `${part.fieldname}${String(part.value)}` : (part.filename ?? '');
      if ((textLength += text.length) > MAX_TEXT_LENGTH) throw bad('The names and values are too long together.');
      if (text.includes('\0')) throw bad('A name or value holds a NUL character.');
      if (part.type === 'field') {
        if (part.valueTruncated) throw bad(`"${part.fieldname}" is over ${grouped(MAX_FIELD_BYTES)} bytes.`);
        fields.push([part.fieldname, String(part.value)]);
        continue;
      }
      if (!TAKES_FILES.includes(command)) throw bad(`${command} takes no files.`);
      if (!text || text.length > MAX_NAME_LENGTH)
        throw bad(`Give each file a name of 1 to ${MAX_NAME_LENGTH} characters.`);
      if (sizes.has(text)) throw bad(`Two files are named ${text}. Give each its own name.`);
      const start = spool.bytes;
      for await (const chunk of part.file as AsyncIterable<Buffer>) {
        if (spool.bytes + chunk.length > maxUpload) throw tooLarge(maxUpload);
        await spool.append(chunk);
      }
      sizes.set(text, spool.bytes - start);
    }
    // The form can end before the request does, or the reader take a broken connection for its end.
    await finished(request.raw.resume());
  } catch (error) {
    if (error instanceof Refusal || (error as NodeJS.ErrnoException).syscall === 'write') throw error;
    throw bad(`The form cannot be read (${messageOf(error)}).`);
  }
  return { command, fields, files: [...sizes].map(([name, bytes]) => ({ name, bytes })) };
}

function bad(cause: string): Refusal {
  return new Refusal(400, 'BAD_REQUEST', `${cause} Nothing was changed.`);
}

function tooLarge(limit: number): Refusal {
  const message = `The files are over ${grouped(limit)} bytes. Gzip them, send fewer, or raise the server's --max-upload.`;
  return new Refusal(413, 'BODY_TOO_LARGE', message, { extensions: { limit } });
}
