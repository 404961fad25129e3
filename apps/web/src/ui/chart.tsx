import { type PointerEvent, type ReactNode, useState } from 'react'
import { formatBytes, formatCount, roundScale } from './format.js'

export interface Point {
  label: string
  value: number
}

interface ChartProps {
  label: string
  points: Point[]
  kind?: 'area' | 'bars'
  format?(value: number): string
}

/** One series, from zero. The caption reads out the point under the pointer. */
export function Chart({
  label,
  points,
  kind = 'area',
  format = formatCount,
}: ChartProps): ReactNode {
  const [pointed, setPointed] = useState<number>()
  const highest = points.reduce((most, { value }) => Math.max(most, value), 0)
  const unit = format === formatBytes ? 1024 ** Math.floor(Math.log2(highest || 1) / 10) : 1
  const top = unit * roundScale(highest / unit)
  const asBars = kind === 'bars' || points.length === 0
  const step = 100 / Math.max(1, asBars ? points.length : points.length - 1)
  const x = (index: number): number => (asBars ? index + 0.5 : index) * step
  const y = (value: number): number => 100 - (100 * value) / top
  // A lone point is drawn as a level line.
  const line = (points.length === 1 ? [...points, ...points] : points)
    .map(({ value }, index) => `${x(index)},${y(value)}`)
    .join(' ')
  const barWidth = Math.min(step * 0.7, 8)
  const point = points[pointed ?? -1]

  function follow({ clientX, currentTarget }: PointerEvent): void {
    const { left, width } = currentTarget.getBoundingClientRect()
    setPointed(Math.round((100 * (clientX - left)) / width / step - (asBars ? 0.5 : 0)))
  }

  return (
    <figure className="chart">
      <div className="chart-scale" aria-hidden>
        {[top, top / 2, 0].map((value) => (
          <span key={value}>{format(value)}</span>
        ))}
      </div>
      <svg
        viewBox="0 0 100 100"
        preserveAspectRatio="none"
        role="img"
        aria-label={`${label}. Latest: ${format(points.at(-1)?.value ?? 0)}. Highest: ${format(highest)}.`}
        onPointerMove={follow}
        onPointerLeave={() => setPointed(undefined)}
      >
        {[0, 50, 100].map((at) => (
          <line key={at} x2={100} y1={at} y2={at} />
        ))}
        {asBars ? (
          points.map(({ value }, index) => (
            <rect
              key={x(index)}
              x={x(index) - barWidth / 2}
              width={barWidth}
              y={y(value)}
              height={100 - y(value)}
            />
          ))
        ) : (
          <>
            <polygon points={`0,100 ${line} 100,100`} />
            <polyline points={line} />
          </>
        )}
        {point && <line className="pointer" x1={x(pointed ?? 0)} x2={x(pointed ?? 0)} y2={100} />}
      </svg>
      <figcaption className={points.length === 1 ? 'row centre' : 'row spread'}>
        {point ? (
          <span>
            <strong>{format(point.value)}</strong> · {point.label}
          </span>
        ) : (
          <>
            <span>{points[0]?.label}</span>
            {points.length > 1 && <span>{points.at(-1)?.label}</span>}
          </>
        )}
      </figcaption>
    </figure>
  )
}
