import { billing } from '@aloft/api/billing'
import type { ReactNode } from 'react'
import { api } from '../api/api.js'
import { usePlans } from '../api/billing.js'
import { Choice, type FormValues } from '../ui/index.js'

/** A box that its form needs ticked, unless there are no terms or `accepted` is their version. */
export function TermsBox({ accepted }: { accepted?: string }): ReactNode {
  const terms = usePlans().data?.terms
  if (!terms || terms.version === accepted) return null
  return (
    <Choice
      name="terms"
      value={terms.version}
      required
      label={
        <>
          I accept the{' '}
          <a href={terms.url} target="_blank" rel="noreferrer">
            terms of service
          </a>{' '}
          (version {terms.version})
        </>
      }
    />
  )
}

/** Records the consent, if the form had a `TermsBox`. */
export async function acceptTerms(value: FormValues): Promise<void> {
  const version = value('terms')
  if (version) await api.call(billing.acceptTerms, { body: { version } })
}
