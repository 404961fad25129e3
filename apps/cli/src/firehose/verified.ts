import { IdResolver, MemoryCache } from '@atproto/identity'
import { type Event, Firehose } from '@atproto/sync'

export interface VerifiedOptions {
  relay: string
  plcUrl: string
  cursor?: number
  onEvent(event: Event): void
  onError(error: Error): void
}

/** A relay's events as `@atproto/sync` verifies them. Returns the function that stops it. */
export function followVerified({
  relay,
  plcUrl,
  cursor,
  onEvent,
  onError,
}: VerifiedOptions): () => Promise<void> {
  let position = cursor
  const firehose = new Firehose({
    service: (relay.includes('://')
      ? relay
      : `${relay.startsWith('localhost:') ? 'ws' : 'wss'}://${relay}`
    )
      .replace(/^http/, 'ws')
      .replace(/\/+$/, ''),
    idResolver: new IdResolver({ plcUrl, didCache: new MemoryCache() }),
    // Checking a handle would ask DNS and the handle's own host.
    unauthenticatedHandles: true,
    getCursor: () => position,
    handleEvent(event) {
      position = event.seq
      onEvent(event)
    },
    onError,
  })
  void firehose.start()
  return () => firehose.destroy()
}
