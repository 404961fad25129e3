import { provisioner } from '@aloft/api/provisioner'
import { useQuery } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import { Link } from 'wouter'
import { useLocationProperty } from 'wouter/use-browser-location'
import { api } from '../api/api.js'
import { site } from '../site/site.js'
import { Card, CodeBlock, Loaded, Page } from '../ui/index.js'
import { type Leaving, Opening, refreshMs } from './opening.js'

const RESCUE = `aloft identity rescue backup.tar.gz you.old.example \\
  --key recovery-key.txt \\
  --to new-pds.example --handle you.new-pds.example`

/** The guide to leaving. A resident's mail links here, with their token after the `#`. */
export function LeavingPage(): ReactNode {
  const token = useLocationProperty(() => /^#(\w{1,128})/.exec(location.hash)?.[1] ?? '')
  return (
    <Page
      title="Leaving with your account"
      description="Your account is not tied to this site. Moved to another server, it keeps its posts, media and followers."
    >
      {token && <ResidentOpening token={token} />}
      <div className="columns top">
        <div className="stack">
          <MovingAway />
          <IfSuspended />
          <OwnKey />
        </div>
        <div className="stack">
          <IfGone />
          <Undoing />
        </div>
      </div>
    </Page>
  )
}

function ResidentOpening({ token }: { token: string }): ReactNode {
  const body = { token }
  const status = useQuery<Leaving>({
    queryKey: ['leaving', token],
    queryFn: () => api.call(provisioner.residentLeaving, { body }),
    refetchInterval: ({ state }) => refreshMs(state.data),
  })
  return (
    <Loaded query={status}>
      {(leaving) => (
        <Opening
          leaving={leaving}
          open={() => api.call(provisioner.residentOpenForLeaving, { body })}
        />
      )}
    </Loaded>
  )
}

function MovingAway(): ReactNode {
  return (
    <Card
      title="Move your account"
      description="Do this before the subscription ends. Each person moves their own account."
    >
      <ol className="stack tight">
        <li>Choose a new server, and get an invite from it if it needs one.</li>
        <li>
          Start the move there. Many hosts have a page for it, and{' '}
          <a href="https://pdsmoover.com" rel="noreferrer">
            PDS MOOver
          </a>{' '}
          works with most others. You need your handle and your account's own password.
        </li>
        <li>When the copy is complete, your old server mails you a code. Enter it to switch.</li>
        <li>Sign in to your apps again, on the new server.</li>
      </ol>
      <p className="muted">
        A handle that ends in the old server's name has to change. A handle on your own domain can
        stay. App passwords do not move.
      </p>
    </Card>
  )
}

function IfSuspended(): ReactNode {
  return (
    <Card title="If the server is already offline">
      <p>
        A suspended server keeps its data for a while, and can be opened a few times so that people
        can leave. Its owner does that on the <Link href="/dashboard">dashboard</Link>. Anyone else
        uses the link in the mail that {site.name} sent to their account's address.
      </p>
    </Card>
  )
}

function OwnKey(): ReactNode {
  return (
    <Card title="A key of your own">
      <p>
        The owner of your server may hold a recovery key for your account. To depend on nobody, add
        a key of your own above it, for example with the <code>goat</code> command:
      </p>
      <CodeBlock text="goat account plc add-rotation-key --first" label="the command" />
    </Card>
  )
}

function IfGone(): ReactNode {
  return (
    <Card title={`If ${site.name} is gone`} description="The owner prepares for this in advance.">
      <ol className="stack tight">
        <li>
          Make a <Link href="/dashboard/keys">recovery key</Link>, and keep its file offline.
        </li>
        <li>
          <Link href="/dashboard/backups">Download a backup</Link> now and then. The key saves the
          identities, and the download saves the posts.
        </li>
        <li>
          Keep a copy of the <code>aloft</code> command, which comes with the Aloft software that
          runs this site. The package of that name on npm is something else.
        </li>
      </ol>
      <p>Then one command moves an account, and needs nothing from this site:</p>
      <CodeBlock text={RESCUE} label="the command" />
      <p className="muted">
        It shows the change and asks before it signs. Add <code>--invite CODE</code> if the new
        server needs one. Posts made after the download are lost.
      </p>
    </Card>
  )
}

function Undoing(): ReactNode {
  return (
    <Card title="If an identity was changed by someone else">
      <p>
        We mail the owner about each change that we did not make. For 72 hours, a key can undo a
        change that was signed by a key of lower rank. The mail gives the whole command:
      </p>
      <CodeBlock
        text="aloft identity undo DID OPERATION --key recovery-key.txt"
        label="the command"
      />
    </Card>
  )
}
