import { ApiError } from '@aloft/api'
import { gateway } from '@aloft/api/gateway'
import { useMutation } from '@tanstack/react-query'
import { type ReactNode, useEffect } from 'react'
import { useSearchParams } from 'wouter'
import { api, follow } from '../api/api.js'
import { useRead } from '../api/hooks.js'
import { useUser } from '../api/session.js'
import { HandleFailure, HandleForm } from '../auth/handle-form.js'
import { Alert, Button, CodeBlock, ErrorAlert } from '../ui/index.js'
import { useKept } from './draft.js'

/** Publishes a set to the visitor's own repo, and asks for the permission only once it is needed. */
export function Publish({ id, set }: { id: string; set: string }): ReactNode {
  const isSignedIn = Boolean(useUser().data)
  const account = useRead(gateway.me, { enabled: isSignedIn }).data?.account
  // Kept in the tab rather than the URL, so that no link can make someone publish.
  const [awaited, setAwaited] = useKept('awaited', '')
  const [search, setSearch] = useSearchParams()
  const { mutate, data, variables, error, isPending } = useMutation({
    async mutationFn({ set, mayAsk }: { set: string; mayAsk: boolean }) {
      setAwaited(mayAsk ? set : '')
      try {
        return await api.call(gateway.publishSet, { body: { set } })
      } catch (error) {
        if (!(mayAsk && error instanceof ApiError && error.code === 'PermissionNeeded')) throw error
        await api
          .call(gateway.permit, { body: { action: 'lexicon', returnTo: '/scopes?permitted' } })
          .then(follow)
        return undefined
      }
    },
  })
  const isPermitted = search.has('permitted') && !search.has('atproto_error') && awaited === set
  useEffect(() => {
    if (!isPermitted) return
    setSearch({}, { replace: true })
    mutate({ set, mayAsk: false })
  }, [isPermitted, set, mutate, setSearch])

  return (
    <>
      <HandleFailure />
      {account ? (
        <div>
          <Button variant="primary" busy={isPending} onClick={() => mutate({ set, mayAsk: true })}>
            Publish as {account.handle ?? account.did}
          </Button>
        </div>
      ) : (
        <details>
          <summary>Publish it from here</summary>
          <HandleForm returnTo="/scopes" link={isSignedIn} />
        </details>
      )}
      <ErrorAlert error={error} />
      {data && variables.set === set && (
        <Alert tone={data.dns.isInPlace ? 'success' : 'warning'} title={`Published ${id}`}>
          <p>
            {data.dns.isInPlace
              ? 'Servers find it through this DNS record, which is in place.'
              : 'Add this DNS record before anyone signs in: servers remember a failed look-up.'}
          </p>
          <CodeBlock text={`${data.dns.name}  TXT  "${data.dns.value}"`} label="the DNS record" />
          {!data.dns.isInPlace && account?.handle?.endsWith('.test') && (
            <>
              <p>On a local network, this sets it:</p>
              <CodeBlock
                text={`aloft scopes dns ${id} --point ${account.handle}`}
                label="the command"
              />
            </>
          )}
        </Alert>
      )}
    </>
  )
}
