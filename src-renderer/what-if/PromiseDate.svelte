<script lang="ts">
  import Handshake from '@lucide/svelte/icons/handshake';
  import type { ScheduleView } from '#shared/plan/stored-schedule.ts';
  import { minuteOf } from '#shared/shop/clock.ts';
  import { lotWords } from '#shared/what-if/new-job.ts';
  import { dueOf, type Offer } from '#shared/what-if/promise.ts';
  import { offerTables } from '#shared/what-if/tables.ts';
  import { countWords, dueWords, durationWords, momentWords } from '#shared/words.ts';
  import { app } from '../app/app.svelte.ts';
  import { call } from '../app/back-end.ts';
  import JobLink from '../job/JobLink.svelte';
  import DateInput from '../ui/DateInput.svelte';
  import Empty from '../ui/Empty.svelte';
  import { attempt, notify } from '../ui/notices.svelte.ts';
  import NumberInput from '../ui/NumberInput.svelte';
  import NewJobFields from './NewJobFields.svelte';
  import QuotedSteps from './QuotedSteps.svelte';
  import RunButton from './RunButton.svelte';
  import TableButtons from './TableButtons.svelte';
  import { openTrials } from './trials.svelte.ts';

  const { view }: { view: ScheduleView } = $props();

  const MOST_LISTED = 300;
  const trials = openTrials();
  const { promiseDate: trial, enquiry } = trials;
  const { result, clock } = $derived(trial);
  const offers = $derived(result?.offers ?? []);

  const wanted = $derived(enquiry.wanted === undefined ? undefined : minuteOf(enquiry.wanted, clock, 'end'));
  const promised = (offer: Offer): number => minuteOf(dueOf(offer), clock, 'end');
  const cheapestInTime = $derived(offers.findIndex((offer) => promised(offer) <= (wanted ?? Infinity)));
  let picked = $derived((void result, cheapestInTime < 0 ? offers.length - 1 : cheapestInTime));

  const dayOf = (offer: Offer): string => dueWords(promised(offer), clock);
  const hurt = ({ setbacks }: Offer) => setbacks.filter(({ addedLateness }) => addedLateness > 0);
  const lateness = (offer: Offer): number => hurt(offer).reduce((sum, { addedLateness }) => sum + addedLateness, 0);
  const worst = $derived(Math.max(1, ...offers.map(lateness)));

  function priceOf(offer: Offer): string {
    if (offer.setbacks.length === 0) return 'no other job finishes later';
    if (hurt(offer).length === 0)
      return `${countWords(offer.setbacks.length, 'job moves', 'jobs move')}, but within the due date`;
    return `${durationWords(lateness(offer), clock)} more lateness, on ${countWords(hurt(offer).length, 'job')}`;
  }

  const answer = $derived.by(() => {
    if (!result) return '';
    const isSafe = offers[0].safe !== undefined;
    if (wanted === undefined)
      return `You can ${isSafe ? 'safely ' : ''}promise ${dayOf(offers[0])}: ${priceOf(offers[0])}.`;
    const offer = offers[cheapestInTime];
    if (offer)
      return `Yes, ${dueWords(wanted, clock)} can be met${hurt(offer).length ? ', at a price' : ''}: ${priceOf(offer)}.`;
    if (isSafe && offers.at(-1)!.finish <= wanted && offers.at(-1)!.safe! > wanted)
      return `${dueWords(wanted, clock)} is at risk: it holds only if all goes to plan. The soonest safe date is ${dayOf(offers.at(-1)!)}.`;
    if (offers.at(-1)!.finish <= wanted)
      return `It can be finished by ${dueWords(wanted, clock)}, but the next working day is ${dayOf(offers.at(-1)!)}.`;
    const awaited = result.materials.reduce((a, b) => (b.at > a.at ? b : a), { item: '', at: 0 });
    let reason = wanted < result.alone ? 'even with the shop to itself' : 'around the work that is under way';
    if (awaited.at > 0 && wanted >= result.alone)
      reason = `with the stock that is free: ${awaited.item} is there by ${momentWords(awaited.at, clock)}`;
    return `No, ${dueWords(wanted, clock)} cannot be met ${reason}. The soonest is ${dayOf(offers.at(-1)!)}.`;
  });

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    const job = { ...enquiry.job!, id: enquiry.job!.id.trim() };
    void trial.run(async () => ({ ...(await call('promiseDate', job)), job: job.id, lot: lotWords(app.plan, job) }));
  }

  const accept = (): Promise<void> =>
    attempt(async () => {
      await call('acceptOffer', { offer: picked });
      notify(`${result!.job} is in the plan, due ${dayOf(offers[picked])}.`);
      app.selectedJob = result!.job;
      app.screen = 'schedule';
      trial.result = enquiry.job = undefined;
    });
</script>

<form class="controls" {onsubmit}>
  <NewJobFields plan={app.plan} bind:job={enquiry.job} />
  <label class="field">
    <span>Wanted by (optional)</span>
    {#if view.problem.clock}<DateInput kind="day" bind:value={enquiry.wanted as string | undefined} />
    {:else}<NumberInput whole bind:value={enquiry.wanted as number | undefined} />{/if}
  </label>
  <RunButton {trial} label="Find dates" />
  <span class="spacer"></span>
  {#if result}<TableButtons
      title={'Dates for {job}'}
      values={{ job: result.job }}
      tables={() => offerTables(result, clock)}
    />{/if}
</form>

{#if result}
  {@const offer = offers[picked]}
  <div class="content">
    <div>
      <h2 class="answer" role="status">{answer}</h2>
      <p class="muted">
        With the shop{result.materials.length ? ' and its stock' : ''} to itself, {result.job} would finish {momentWords(
          result.alone,
          clock,
        )}. Other jobs keep their machines and their order.
        {#if offer.safe !== undefined}Each date is a safe date: it holds nine times in ten.{/if}
      </p>
    </div>
    <div class="offers" role="radiogroup" aria-label="Dates">
      {#each offers as each, index (index)}
        <label class:picked={index === picked}>
          <input type="radio" name="offer" value={index} bind:group={picked} />
          <b>{dayOf(each)}</b>
          <span class="muted">
            {#if each.safe !== undefined}planned {momentWords(each.finish, clock)}{:else if clock}finished {momentWords(
                each.finish,
                clock,
              )}{/if}
          </span>
          <span class="track">
            <span
              style:width="{Math.max(1.5, (100 * lateness(each)) / worst)}%"
              style:background="var(--{hurt(each).length ? 'loss' : 'gain'})"
            ></span>
          </span>
          <span class="first-capital">{priceOf(each)}</span>
          <span>
            {#if wanted !== undefined && promised(each) <= wanted}<span class="badge good">In time</span>{/if}
          </span>
        </label>
      {/each}
    </div>
    <div class="row">
      <h3 class="spacer">
        {offer.setbacks.length ? `Who pays for ${dayOf(offer)}` : `Nobody pays for ${dayOf(offer)}`}
      </h3>
      <button class="button primary" disabled={trial.isStale} onclick={accept}>
        Add {result.job}, due {dayOf(offer)}
      </button>
    </div>
    {#if offer.setbacks.length}
      <table class="table" aria-label="Jobs that finish later">
        <thead>
          <tr><th>Job</th><th>Customer</th><th>Due</th><th>Finishes now</th><th>Would finish</th><th>Effect</th></tr>
        </thead>
        <tbody>
          {#each offer.setbacks.slice(0, MOST_LISTED) as { job, customer, due, before, after, addedLateness } (job)}
            <tr>
              <th scope="row"><JobLink id={job} /></th>
              <td>{customer}</td>
              <td>{due === null ? '' : dueWords(due, clock)}</td>
              <td>{momentWords(before, clock)}</td>
              <td>{momentWords(after, clock)}</td>
              <td class={addedLateness ? 'late' : 'muted'}>
                {#if !addedLateness}Still on time
                {:else if before <= due!}Becomes {durationWords(addedLateness, clock)} late
                {:else}Late by another {durationWords(addedLateness, clock)}{/if}
              </td>
            </tr>
          {/each}
        </tbody>
      </table>
      {#if offer.setbacks.length > MOST_LISTED}<p class="muted">
          The Excel file lists all {offer.setbacks.length}.
        </p>{/if}
    {/if}
    <QuotedSteps quote={result} {clock} />
  </div>
{:else}
  <Empty
    icon={Handshake}
    title={trial.isRunning ? 'Finding dates…' : 'Can I promise Friday?'}
    hint="Say which job or part the new order is made like. Shopwright finds the date that holds up nobody else, and what each sooner date would cost, and whom."
  />
{/if}

<style>
  .offers {
    overflow: hidden;
    border: 1px solid var(--border);
    border-radius: 8px;
  }
  .offers label {
    display: grid;
    grid-template-columns: 16px 110px 190px minmax(40px, 1fr) 290px 60px;
    gap: 10px;
    align-items: center;
    padding: 7px 12px;
    cursor: pointer;
  }
  .picked {
    background: var(--accent-soft);
  }
  .track span {
    display: block;
    height: 12px;
    border-radius: 3px;
  }
  .first-capital::first-letter {
    text-transform: uppercase;
  }
</style>
