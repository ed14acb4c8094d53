import { Arg, ArgsType, type ClassType, Field, ID, Int } from 'type-graphql';
import { type DateRange, MAX_PAGE_SIZE, type Paging } from '../../services/snapshot/paging';
import { DateScalar } from './scalars';

/** The cost of a field that may look through a whole table to give a few rows. */
export const SCAN_PRICE = 5000;

export const NEEDS_SOURCE_DATA = 'A key that is limited to some indices needs `--source-data` for it.';

const AS_OF =
  'Stands for the last calculation day on or before it; the latest if left out. ' +
  "Before the index's first day the answer is null.";

export function AsOfArg(description = AS_OF): ReturnType<typeof Arg> {
  return Arg('asOf', () => DateScalar, { nullable: true, description });
}

export function SecurityArg(): ReturnType<typeof Arg> {
  return Arg('security', () => ID, { description: "The security's id, ISIN or SEDOL." });
}

export function KnownAtArg(): ReturnType<typeof Arg> {
  return Arg('knownAt', () => ID, {
    nullable: true,
    description: "A publication's id. Everything below this field answers as it did when that was the newest.",
  });
}

/** `first` and `after`. */
export function pagingArgs(pageSize: number): ClassType<Paging> {
  @ArgsType()
  class PagingArgs {
    @Field(() => Int, { defaultValue: pageSize, description: `The most rows to return, up to ${MAX_PAGE_SIZE}.` })
    first!: number;

    @Field(() => String, {
      nullable: true,
      description:
        'A cursor from this list, with the same arguments. The page is read at the publication that the cursor ' +
        'came from, so a newer one makes it neither skip nor repeat.',
    })
    after?: string | null;
  }
  return PagingArgs;
}

/** `from`, `to`, `first` and `after`. */
export function rangeArgs(pageSize: number): ClassType<Paging & DateRange> {
  @ArgsType()
  class RangeArgs extends pagingArgs(pageSize) {
    @Field(() => DateScalar, { nullable: true, description: 'The first date to include.' })
    from?: string | null;

    @Field(() => DateScalar, { nullable: true, description: 'The last date to include.' })
    to?: string | null;
  }
  return RangeArgs;
}

export const EventArgs = rangeArgs(1000);
export const ShortListArgs = pagingArgs(100);
