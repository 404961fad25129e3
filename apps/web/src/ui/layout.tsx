import { type ReactNode, useEffect } from 'react'
import { site } from '../site/site.js'

interface Section {
  title: string
  description?: ReactNode
  actions?: ReactNode
  children?: ReactNode
}

function Heading({
  level: Level,
  title,
  description,
  actions,
}: Section & { level: 'h1' | 'h2' }): ReactNode {
  return (
    <div className="heading">
      <div className="stack tight">
        <Level>{title}</Level>
        {description && <p className="muted">{description}</p>}
      </div>
      {actions && <div className="row">{actions}</div>}
    </div>
  )
}

export function useTitle(title: string): void {
  useEffect(() => {
    document.title = `${title} · ${site.name}`
  }, [title])
}

/** A page's frame, its one `h1` and its tab's title. */
export function Page({ narrow, children, ...heading }: Section & { narrow?: boolean }): ReactNode {
  useTitle(heading.title)
  return (
    <div className={`page stack loose${narrow ? ' narrow' : ''}`}>
      <Heading level="h1" {...heading} />
      {children}
    </div>
  )
}

export function Card({ title, children, ...heading }: Partial<Section>): ReactNode {
  return (
    <section className="card stack">
      {title && <Heading level="h2" title={title} {...heading} />}
      {children}
    </section>
  )
}

export function Stat({
  label,
  value,
  children,
}: {
  label: string
  value: ReactNode
  children?: ReactNode
}): ReactNode {
  return (
    <div className="card stat stack tight">
      <span className="muted small">{label}</span>
      <span className="stat-value">{value}</span>
      {children && <div className="muted small stack tight">{children}</div>}
    </div>
  )
}

/** Labelled values. One without a value is left out. */
export function Facts({ facts }: { facts: Record<string, ReactNode> }): ReactNode {
  return (
    <dl className="facts">
      {Object.entries(facts).map(
        ([label, value]) =>
          (value || value === 0) && (
            <div key={label}>
              <dt>{label}</dt>
              <dd>{value}</dd>
            </div>
          ),
      )}
    </dl>
  )
}
