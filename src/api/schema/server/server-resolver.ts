import { Ctx, Field, ObjectType, Query, Resolver } from 'type-graphql';
import type { ServerContext } from '../../context';
import { VERSION } from '../../../services/installed-package';

@ObjectType({ description: 'The program that is answering.', simpleResolvers: true })
class Server {
  @Field(() => String, { description: 'The release of groundrules.' })
  version!: string;

  @Field(() => Boolean, { description: 'True where the data is made up, as in the demo.' })
  fictional!: boolean;
}

@Resolver()
export class ServerResolver {
  @Query(() => Server, { description: 'The program that is answering.' })
  server(@Ctx() { fictional = false }: Partial<ServerContext>): Server {
    return { version: VERSION, fictional };
  }
}
