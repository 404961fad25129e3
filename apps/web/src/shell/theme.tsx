import { Monitor, Moon, Sun } from 'lucide-react'
import { type ReactNode, useLayoutEffect } from 'react'
import { usePreference } from '../site/preference.js'

const THEMES = [
  { value: '', label: 'System theme', Icon: Monitor },
  { value: 'light', label: 'Light theme', Icon: Sun },
  { value: 'dark', label: 'Dark theme', Icon: Moon },
]

export function ThemeSwitch(): ReactNode {
  const [theme, setTheme] = usePreference('theme')
  useLayoutEffect(() => {
    document.documentElement.dataset.theme = theme
  }, [theme])
  return (
    <div className="theme-switch">
      {THEMES.map(({ value, label, Icon }) => (
        <button
          key={value}
          type="button"
          aria-label={label}
          title={label}
          aria-pressed={theme === value}
          onClick={() => setTheme(value)}
        >
          <Icon />
        </button>
      ))}
    </div>
  )
}
