import { type ComponentProps, type ReactNode, useId } from 'react'

interface Labelled {
  label: string
  hint?: ReactNode
  /** Shown in place of the hint. */
  error?: ReactNode
}

interface ControlProps {
  id: string
  'aria-describedby': string
  'aria-invalid': boolean
}

function Frame({
  label,
  hint,
  error,
  control,
}: Labelled & { control(props: ControlProps): ReactNode }): ReactNode {
  const id = useId()
  const note = error || hint
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <div className="control">
        {control({ id, 'aria-describedby': `${id}-note`, 'aria-invalid': Boolean(error) })}
      </div>
      <div
        id={`${id}-note`}
        className={note ? 'field-note' : 'visually-hidden'}
        data-tone={error ? 'danger' : 'neutral'}
        aria-live="polite"
      >
        {note}
      </div>
    </div>
  )
}

export function Field({
  label,
  hint,
  error,
  suffix,
  ...input
}: Labelled & ComponentProps<'input'> & { suffix?: string }): ReactNode {
  return (
    <Frame
      {...{ label, hint, error }}
      control={(props) => (
        <>
          <input
            autoCapitalize="none"
            autoComplete="off"
            spellCheck={false}
            {...props}
            {...input}
          />
          {suffix && <span>{suffix}</span>}
        </>
      )}
    />
  )
}

export function NewPassword(props: ComponentProps<typeof Field>): ReactNode {
  return (
    <Field
      name="password"
      type="password"
      autoComplete="new-password"
      minLength={8}
      maxLength={128}
      required
      hint="At least 8 characters."
      {...props}
    />
  )
}

export function TextArea({
  label,
  hint,
  error,
  ...area
}: Labelled & ComponentProps<'textarea'>): ReactNode {
  return (
    <Frame
      {...{ label, hint, error }}
      control={(props) => <textarea rows={4} spellCheck={false} {...props} {...area} />}
    />
  )
}

export function Select({
  label,
  hint,
  error,
  ...select
}: Labelled & ComponentProps<'select'>): ReactNode {
  return (
    <Frame {...{ label, hint, error }} control={(props) => <select {...props} {...select} />} />
  )
}

/** A checkbox, or with `type="radio"` a radio button. */
export function Choice({
  label,
  hint,
  ...input
}: { label: ReactNode; hint?: ReactNode } & ComponentProps<'input'>): ReactNode {
  return (
    <label className="choice">
      <input type="checkbox" {...input} />
      <span>
        {label}
        {hint && <small>{hint}</small>}
      </span>
    </label>
  )
}
