import type { KeeperReply, KeeperRequest, KeeperUpdate } from '../workers/keeper-messages';
import type { Questions } from '../workers/questions';
import { Thread } from './thread';

/** A core is left to the script where there are enough. More than six outrun the keeper. */
const MESHER_COUNT = Math.max(2, Math.min(navigator.hardwareConcurrency - 1, 6));

export interface KeeperListener {
  onUpdate(update: KeeperUpdate): void;
  /** The keeper or a mesher died, and all of them have been ended. */
  onDeath(reason: string): void;
}

export type Answer<Name extends keyof Questions> = Awaited<ReturnType<Questions[Name]>>;

interface OpenQuestion {
  resolve(answer: unknown): void;
  reject(error: Error): void;
}

/** The page's end of the keeper and its meshers. */
export class KeeperLink {
  requestsSent = 0;

  private readonly keeper: Thread<KeeperRequest, KeeperReply>;
  private readonly meshers: Thread<MessagePort, never>[];
  private readonly openQuestions = new Map<number, OpenQuestion>();

  constructor(private readonly listener: KeeperListener) {
    const onDeath = (reason: string): void => this.onDeath(reason);
    this.keeper = new Thread('keeper', { onReply: (reply) => this.onReply(reply), onDeath });
    this.meshers = Array.from(
      { length: MESHER_COUNT },
      () => new Thread('mesher', { onReply: () => undefined, onDeath }),
    );
    const ports = this.meshers.map((mesher) => {
      const { port1, port2 } = new MessageChannel();
      mesher.post(port1, [port1]);
      return port2;
    });
    this.tell({ type: 'meshers', ports }, ports);
  }

  tell(request: KeeperRequest, transfer: Transferable[] = []): void {
    this.requestsSent++;
    this.keeper.post(request, transfer);
  }

  /** Gives undefined if the keeper dies first. */
  ask<Name extends keyof Questions>(
    name: Name,
    query: Parameters<Questions[Name]>[0],
  ): Promise<Answer<Name> | undefined> {
    const id = this.requestsSent;
    this.tell({ type: 'question', id, name, query });
    return new Promise((resolve, reject) => this.openQuestions.set(id, { resolve, reject }));
  }

  private onReply(reply: KeeperReply): void {
    if (reply.type === 'update') return this.listener.onUpdate(reply);
    const question = this.openQuestions.get(reply.id);
    this.openQuestions.delete(reply.id);
    if (reply.type === 'answer') question?.resolve(reply.answer);
    else question?.reject(new Error(reply.reason));
  }

  private onDeath(reason: string): void {
    for (const thread of [this.keeper, ...this.meshers]) thread.end();
    for (const question of this.openQuestions.values()) question.resolve(undefined);
    this.listener.onDeath(reason);
  }
}
