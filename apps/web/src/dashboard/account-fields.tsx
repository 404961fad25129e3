import { type ReactNode, useState } from 'react'
import { Field, type FormValues, NewPassword, Select } from '../ui/index.js'

/** The PDS's rule for the part of a handle before its domain. */
const LABEL = '[a-zA-Z0-9][a-zA-Z0-9\\-]{1,16}[a-zA-Z0-9]'
const RULE = '3 to 18 letters, digits or hyphens, with no hyphen at either end.'

export function handleIn(value: FormValues): string {
  return value('name').toLowerCase() + value('domain')
}

interface HandleFieldProps {
  domains: string[]
  label?: string
  /** For an account that has a DID already, to which any domain can point. */
  anyDomain?: boolean
}

export function HandleField({ domains, label = 'Handle', anyDomain }: HandleFieldProps): ReactNode {
  const [name, setName] = useState('')
  const [domain, setDomain] = useState(domains[0])
  const isBroken = /[^a-z\d-]|^-|.{19}/i.test(name)
  const form = domain
    ? { suffix: domain, pattern: LABEL, title: RULE, hint: RULE, error: isBroken && RULE }
    : {
        placeholder: 'ann.example.org',
        hint: "Its _atproto TXT record must name the account's DID.",
      }
  return (
    <div className="stack">
      <Field
        label={label}
        name="name"
        required
        value={name}
        onChange={({ target }) => setName(target.value.trim())}
        {...form}
      />
      {domains.length > 1 || anyDomain ? (
        <Select
          label="Domain"
          name="domain"
          value={domain}
          onChange={({ target }) => setDomain(target.value)}
        >
          {domains.map((each) => (
            <option key={each}>{each}</option>
          ))}
          {anyDomain && <option value="">Another domain</option>}
        </Select>
      ) : (
        <input type="hidden" name="domain" value={domain} />
      )}
    </div>
  )
}

export function AccountPassword({
  label = 'Password',
  optional,
}: {
  label?: string
  optional?: boolean
}): ReactNode {
  const made = { required: false, hint: 'Left empty, one is made and shown to you once.' }
  return <NewPassword label={label} maxLength={256} {...(optional && made)} />
}

export function AccountEmail(): ReactNode {
  return (
    <Field
      label="Email"
      name="email"
      type="email"
      hint="Left empty, the account's mail comes to you."
    />
  )
}
