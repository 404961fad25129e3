// Values of unknown shape, as they come from a file or a server.

export type Row = Record<string, unknown>

export function text(value: unknown): string | undefined {
  if (typeof value === 'number') return String(value)
  return (typeof value === 'string' && value.trim()) || undefined
}

export function object(value: unknown): Row {
  return typeof value === 'object' && value !== null ? (value as Row) : {}
}

export function list(value: unknown): unknown[] {
  return Array.isArray(value) ? value : []
}

export function flag(value: unknown): boolean {
  return value === true || /^(?:true|yes|1|wahr|vrai|verdadero)$/i.test(text(value) ?? '')
}

const UUID = /^(?:mbid:)?([\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12})$/i

export function mbid(value: unknown): string | undefined {
  return UUID.exec(text(value) ?? '')?.[1]?.toLowerCase()
}

export function webUrl(value: unknown): string | undefined {
  const url = text(value)
  return url && /^https?:\/\/\S{1,1000}$/.test(url) ? url : undefined
}

export function isrc(value: unknown): string | undefined {
  return /^[A-Z\d]{12}$/.exec(text(value)?.replaceAll('-', '').toUpperCase() ?? '')?.[0]
}
