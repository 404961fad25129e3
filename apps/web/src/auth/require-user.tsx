import type { ReactNode } from 'react'
import { Redirect, useLocation, useSearchParams } from 'wouter'
import { type User, useUser } from '../api/session.js'
import { orderIn, withOrder } from '../order/order.js'
import { withQuery } from '../site/address.js'
import { Loaded, Page } from '../ui/index.js'

/** Sends a visitor to sign in, and back here afterwards. */
export function RequireUser({
  title,
  children,
}: {
  title: string
  children(user: User): ReactNode
}): ReactNode {
  const user = useUser()
  const [path] = useLocation()
  const [search] = useSearchParams()
  if (user.data) return children(user.data)
  // A confirmation link that has failed leads here, with `error`.
  const { error, ...rest } = Object.fromEntries(search)
  const order = !error && orderIn(search)
  const login = order
    ? withOrder('/login', order)
    : withQuery('/login', { next: withQuery(path, rest), error })
  return (
    <Page title={title}>
      <Loaded query={user}>{() => <Redirect to={login} replace />}</Loaded>
    </Page>
  )
}
