import './import.css'
import type { InputFile } from '@aloft/listening-history'
import { useQuery } from '@tanstack/react-query'
import { type ReactNode, useEffect, useRef, useState } from 'react'
import { Alert, Button, Loaded, Page } from '../ui/index.js'
import { type Account, SignIn } from './account.js'
import { FilesStep } from './files-step.js'
import { explain, type Job, NEW_JOB, readsFiles, STEPS, type Step, stepsOf } from './job.js'
import { ModeStep } from './mode-step.js'
import { OptionsStep } from './options-step.js'
import { RunStep } from './run-step.js'
import { SignInStep } from './sign-in-step.js'
import { loadJob, saveFiles, saveJob } from './storage.js'

interface Restored {
  signIn: SignIn
  job: Job
  files: InputFile[]
  account?: Account
  problem?: string
}

async function restore(): Promise<Restored> {
  const signIn = await SignIn.open()
  const saved = await loadJob()
  try {
    return { signIn, ...saved, account: await signIn.restore() }
  } catch (error) {
    const problem = `You are not signed in. ${explain(error)}`
    return { signIn, ...saved, job: { ...saved.job, step: 'Sign in' }, problem }
  }
}

export function ImportPage(): ReactNode {
  // Once for each visit: an OAuth answer can be used only once.
  const restored = useQuery({
    queryKey: ['import'],
    queryFn: restore,
    staleTime: 'static',
    gcTime: 0,
    structuralSharing: false,
  })
  return (
    <Page
      title="Import listening history"
      description="Turn years of Last.fm, Spotify and more into teal.fm plays. Your history goes from this browser to your own PDS, and nowhere else."
    >
      <Loaded query={restored}>{(data) => <Importer restored={data} />}</Loaded>
    </Page>
  )
}

function Importer({ restored }: { restored: Restored }): ReactNode {
  const [job, setJob] = useState(restored.job)
  const [files, setFiles] = useState(restored.files)
  const [account, setAccount] = useState(restored.account)
  const [isForgetful, setForgetful] = useState(false)
  useEffect(() => void saveJob(job).catch(() => setForgetful(true)), [job])
  useEffect(() => {
    if (files !== restored.files) saveFiles(files).catch(() => setForgetful(true))
  }, [files, restored])

  const steps = stepsOf(job.mode)
  /** The first step that lacks something which the later ones need. */
  const lacking: Step | false =
    job.mode !== 'import' && !account
      ? 'Sign in'
      : readsFiles(job.mode) && files.length === 0 && 'Files'
  const canReach = (step: Step): boolean =>
    steps.includes(step) && (!lacking || steps.indexOf(step) <= steps.indexOf(lacking))
  const step = canReach(job.step) ? job.step : 'Mode'
  const [previous, next] = [-1, 1].map((offset) => steps[steps.indexOf(step) + offset])
  const change = (part: Partial<Job>): void => setJob((before) => ({ ...before, ...part }))
  const stepList = useRef<HTMLOListElement>(null)

  /** The buttons are below the step, and the next one is read from its top. */
  function goTo(to: Step): void {
    change({ step: to, runningFor: undefined })
    stepList.current?.focus({ preventScroll: true })
    scrollTo(0, 0)
  }

  return (
    <>
      <ol className="import-steps plain" aria-label="Steps" ref={stepList} tabIndex={-1}>
        {STEPS.map((each) => (
          <li key={each}>
            <button
              type="button"
              aria-current={each === step ? 'step' : undefined}
              disabled={!canReach(each)}
              onClick={() => each !== step && goTo(each)}
            >
              {each}
            </button>
          </li>
        ))}
      </ol>
      {isForgetful && (
        <Alert tone="warning">
          This browser will not store your files, so after a reload you will have to add them again.
          Nothing will be published twice.
        </Alert>
      )}

      {step === 'Mode' && <ModeStep mode={job.mode} onChange={(mode) => change({ mode, step })} />}
      {step === 'Sign in' && (
        <SignInStep
          signIn={restored.signIn}
          account={account}
          problem={restored.problem}
          onChange={setAccount}
        />
      )}
      {step === 'Files' && <FilesStep files={files} onChange={setFiles} />}
      {step === 'Options' && (
        <OptionsStep options={job.options} onChange={(options) => change({ options })} />
      )}
      {step === 'Run' && (
        <RunStep
          key={job.mode}
          job={job}
          files={files}
          account={account}
          onSignIn={() => goTo('Sign in')}
          onMode={(mode) => change({ mode, runningFor: undefined })}
          onRunning={(runningFor) => change({ runningFor })}
          onFinished={() => saveFiles([]).catch(() => {})}
          onStartOver={() => {
            setFiles([])
            setJob(NEW_JOB)
          }}
        />
      )}

      <div className="row spread">
        <span>
          {previous && !job.runningFor && <Button onClick={() => goTo(previous)}>Back</Button>}
        </span>
        {next && (
          <Button
            variant={step === 'Sign in' && !account ? 'secondary' : 'primary'}
            disabled={!canReach(next)}
            onClick={() => goTo(next)}
          >
            {step === 'Sign in' && !account && canReach(next)
              ? 'Preview without signing in'
              : 'Continue'}
          </Button>
        )}
      </div>
    </>
  )
}
