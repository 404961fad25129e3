import { IdResolver, MemoryCache } from '@atproto/identity'
import { type Event, Firehose } from '@atproto/sync'
import { safeFetchWrap } from '@atproto-labs/fetch-node'

/** The user names the directory, so it may be local. A `did:web` host is a stranger's choice. */
function trusting(plcUrl: string): typeof fetch {
  const guarded = safeFetchWrap({ allowIpHost: false })
  const { origin } = new URL(plcUrl)
  return (url, init) => (String(url).startsWith(`${origin}/`) ? fetch : guarded)(url, init)
}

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
    idResolver: new IdResolver({ plcUrl, didCache: new MemoryCache(), fetch: trusting(plcUrl) }),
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
