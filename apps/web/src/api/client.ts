import { ApiError } from '@aloft/api'

export { ApiError, nullIfMissing } from '@aloft/api'

async function request<T>(path: string, init?: RequestInit): Promise<T> {
  const response = await fetch(path, init).catch((): never => {
    throw new ApiError(0, 'Unreachable', 'The server cannot be reached. Check your connection.')
  })
  const body = await response.json().catch(() => null)
  if (response.ok) return body
  throw new ApiError(
    response.status,
    body?.error ?? 'Error',
    body?.message ?? `The server answered ${response.status}. Try again shortly.`,
  )
}

export function get<T>(path: string, query?: Record<string, string | undefined>): Promise<T> {
  return request(withQuery(path, query))
}

export function post<T = unknown>(path: string, body: object = {}): Promise<T> {
  return request(path, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(body),
  })
}

export function remove<T = unknown>(path: string): Promise<T> {
  return request(path, { method: 'DELETE' })
}

/** Empty values are left out. */
export function withQuery(path: string, query: Record<string, string | undefined> = {}): string {
  const search = new URLSearchParams()
  for (const [name, value] of Object.entries(query)) if (value) search.set(name, value)
  return search.size > 0 ? `${path}?${search}` : path
}
