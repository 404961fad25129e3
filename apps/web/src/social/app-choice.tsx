import { ApiError } from '@aloft/api'
import { gateway } from '@aloft/api/gateway'
import { useMutation } from '@tanstack/react-query'
import { type ReactNode, useEffect } from 'react'
import { useSearchParams } from 'wouter'
import { ActionButton } from '../api/action-button.js'
import { api, follow } from '../api/api.js'
import { Card, Select, toast } from '../ui/index.js'
import { useViewer } from './viewer.js'

export function AppSelect({ label }: { label: string }): ReactNode {
  const { services, detected, choice, choose } = useViewer()
  const { mutate, variables, isPending, error } = useMutation({ mutationFn: choose })
  return (
    <Select
      label={label}
      value={isPending ? variables : choice}
      error={error?.message}
      onChange={({ target }) => mutate(target.value)}
    >
      <option value="">Automatic ({detected.name})</option>
      {services.map(({ id, name }) => (
        <option key={id} value={id}>
          {name}
        </option>
      ))}
    </Select>
  )
}

async function write(id: string): Promise<void> {
  await api.call(gateway.chooseService, { body: { id: id || null, publish: true } })
  toast('Links to your profile now follow your choice.')
}

/** Writing to the customer's repo is asked for only now, when it is needed. */
async function publish(id: string): Promise<void> {
  try {
    await write(id)
  } catch (error) {
    if (!(error instanceof ApiError && error.code === 'PermissionNeeded')) throw error
    await api
      .call(gateway.permit, {
        body: {
          action: 'choice',
          returnTo: `/account?publish=${encodeURIComponent(id)}`,
        },
      })
      .then(follow)
  }
}

export function AppChoice({ canPublish }: { canPublish: boolean }): ReactNode {
  const { choice } = useViewer()
  const [search, setSearch] = useSearchParams()
  const permitted = !search.has('atproto_error') && search.get('publish')
  useEffect(() => {
    if (typeof permitted !== 'string' || permitted !== choice || !canPublish) return
    setSearch({}, { replace: true })
    write(choice).catch(({ message }: Error) => toast(message, 'danger'))
  }, [permitted, choice, canPublish, setSearch])
  return (
    <Card title="Your app" description="Share buttons open in the app that you use.">
      <AppSelect label="App" />
      {canPublish && (
        <>
          <p className="muted">
            Publish the choice to your account, and links to your profile open in that app for
            everyone. Your server may ask you to allow this one record.
          </p>
          <div>
            <ActionButton action={() => publish(choice)}>Publish my choice</ActionButton>
          </div>
        </>
      )}
    </Card>
  )
}
