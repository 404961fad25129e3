import { gateway } from '@aloft/api/gateway'
import { shareIntent } from '@aloft/service-directory'
import { Share } from 'lucide-react'
import type { ReactNode } from 'react'
import { api } from '../api/api.js'
import { site } from '../site/site.js'
import { copyText } from '../ui/index.js'
import { useViewer } from './viewer.js'

/** Opens a new post in the viewer's own app. */
export function ShareButton({ text }: { text: string }): ReactNode {
  const { service } = useViewer()
  const { url, copy } = shareIntent(service, text)
  return (
    <a
      className="button"
      href={url}
      target="_blank"
      rel="noreferrer"
      onClick={() => copy && copyText(copy, `Copied. Paste it into a new post on ${service.name}.`)}
    >
      <Share /> Share on {service.name}
    </a>
  )
}

/** Opens a profile in its owner's app, which the gateway works out when the link is followed. */
export function ProfileLink({
  subject,
  children,
}: {
  subject: string
  children: ReactNode
}): ReactNode {
  return (
    <a href={api.urlOf(gateway.profile, { query: { subject } })} target="_blank" rel="noreferrer">
      {children}
    </a>
  )
}

export function FooterLink(): ReactNode {
  const { service } = useViewer()
  return (
    <a
      href={site.handle ? service.profileUrl(site.handle) : service.homeUrl}
      target="_blank"
      rel="noreferrer"
    >
      {site.handle ? `Follow on ${service.name}` : service.name}
    </a>
  )
}
