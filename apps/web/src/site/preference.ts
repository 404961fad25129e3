import { useSyncExternalStore } from 'react'

const listeners = new Set<() => void>()
/** Holds a choice for this visit where the browser refuses storage. */
const unsaved = new Map<string, string>()

function subscribe(listener: () => void): () => void {
  listeners.add(listener)
  return () => listeners.delete(listener)
}

/** A choice that this browser remembers. Empty until one is made. */
export function usePreference(name: string): [string, (value: string) => void] {
  const key = `aloft.v1.${name}`
  function read(): string {
    try {
      return unsaved.get(key) ?? localStorage.getItem(key) ?? ''
    } catch {
      return ''
    }
  }
  function write(value: string): void {
    try {
      localStorage.setItem(key, value)
    } catch {
      unsaved.set(key, value)
    }
    for (const listener of listeners) listener()
  }
  return [useSyncExternalStore(subscribe, read), write]
}
