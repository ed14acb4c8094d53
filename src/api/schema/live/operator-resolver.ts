import { Arg, Ctx, ID, Mutation, Resolver } from 'type-graphql';
import { clearIndicative, MAX_NOTE_LENGTH, releaseHold, setIndicative } from '../../../services/live/operate';
import { type LiveContext, serviceToWrite } from './live-context';
import { LiveLevel, serveLiveLevel } from './live-level';

const NOTE = {
  defaultValue: 'An operator has declared it indicative.',
  description: `The reason that readers are given, in at most ${MAX_NOTE_LENGTH} characters.`,
};

function CodeArg(): ReturnType<typeof Arg> {
  return Arg('code', () => ID, { description: "The index's code." });
}

@Resolver()
export class OperatorResolver {
  @Mutation(() => LiveLevel, {
    description: "Publishes a held index's level at the latest ticks. The next move is measured from that level.",
  })
  async releaseHold(@CodeArg() code: string, @Ctx() context: LiveContext): Promise<LiveLevel> {
    return serveLiveLevel(await releaseHold(serviceToWrite(context), context.access, code), context.access);
  }

  @Mutation(() => LiveLevel, {
    description: 'Shows an index as INDICATIVE whenever it is open, until that is cleared.',
  })
  async setIndicative(
    @CodeArg() code: string,
    @Arg('note', () => String, NOTE) note: string,
    @Ctx() context: LiveContext,
  ): Promise<LiveLevel> {
    return serveLiveLevel(await setIndicative(serviceToWrite(context), context.access, code, note), context.access);
  }

  @Mutation(() => LiveLevel, { description: 'Undoes `setIndicative`.' })
  async clearIndicative(@CodeArg() code: string, @Ctx() context: LiveContext): Promise<LiveLevel> {
    return serveLiveLevel(await clearIndicative(serviceToWrite(context), context.access, code), context.access);
  }
}
