import { type ClassType, Field, Int, ObjectType } from 'type-graphql';
import type { Page } from '../../services/snapshot/paging';

@ObjectType({ description: 'Where a page stands in its list.', simpleResolvers: true })
class PageInfo {
  @Field(() => Boolean, { description: 'Whether rows follow this page.' })
  hasNextPage!: boolean;

  @Field(() => Boolean, { description: 'Whether rows come before this page.' })
  hasPreviousPage!: boolean;

  @Field(() => String, { nullable: true, description: "The first row's cursor; null on an empty page." })
  startCursor?: string;

  @Field(() => String, { nullable: true, description: 'Pass it as `after` for the next page; null on an empty page.' })
  endCursor?: string;
}

/** graphql-js calls a field that is a function, so these cost nothing unless they are asked for. */
export interface Connection<Node> {
  readonly nodes: readonly Node[];
  readonly edges: () => { cursor: string; node: Node }[];
  readonly pageInfo: () => PageInfo;
  readonly totalCount: () => number | Promise<number>;
}

/** The Relay connection and edge types of `name`. */
export function connectionType<Node extends object>(name: string, node: ClassType<Node>): ClassType<Connection<Node>> {
  @ObjectType(`${name}Edge`, { description: `One ${name} with its cursor.`, simpleResolvers: true })
  class Edge {
    @Field(() => String, { description: 'Pass it as `after` for the rows that follow this one.' })
    cursor!: string;

    @Field(() => node, { description: 'The row.' })
    node!: Node;
  }

  @ObjectType(`${name}Connection`, { description: `One page of ${name} rows.`, simpleResolvers: true })
  class NodeConnection implements Connection<Node> {
    @Field(() => [node], { description: "The page's rows." })
    nodes!: readonly Node[];

    @Field(() => [Edge], { description: "The page's rows, each with its cursor." })
    edges!: () => Edge[];

    @Field(() => PageInfo, { description: 'How to get the next page.' })
    pageInfo!: () => PageInfo;

    @Field(() => Int, { description: 'The number of rows on all the pages.' })
    totalCount!: () => number | Promise<number>;
  }
  return NodeConnection;
}

export function connection<Node>(page: Page<Node>): Connection<Node> {
  const { nodes, hasNextPage, hasPreviousPage, cursorAt, totalCount } = page;
  return {
    nodes,
    totalCount,
    edges: () => nodes.map((node, position) => ({ node, cursor: cursorAt(position) })),
    pageInfo: () => ({
      hasNextPage,
      hasPreviousPage,
      ...(nodes.length > 0 && { startCursor: cursorAt(0), endCursor: cursorAt(nodes.length - 1) }),
    }),
  };
}
