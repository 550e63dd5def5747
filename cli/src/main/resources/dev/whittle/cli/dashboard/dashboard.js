// Draws /status once a second. Text reaches the page only as text nodes, never as markup.
'use strict';

const REFRESH_MILLIS = 1000;
const NONE = '–';

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children.flat());
  return node;
}
const html = (tag, style, ...children) => fill(document.createElement(tag), style ? { class: style } : {}, children);
const svg = (tag, attributes, ...children) =>
  fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);

const isFraction = (value) => typeof value === 'number' && !Number.isInteger(value);
const exact = (value) =>
  (value === null ? NONE : value.toLocaleString('en', isFraction(value) ? { maximumSignificantDigits: 12 } : {}));
const brief = (value) => value.toLocaleString('en', { notation: 'compact', maximumSignificantDigits: 3 });
const percent = (share) => `${Math.floor(1000 * share) / 10}%`;
const sum = (items, key) => items.reduce((total, item) => total + item[key], 0);

function bytes(count) {
  const unit = Math.min(4, Math.floor(Math.log2(Math.max(1, count)) / 10));
  return `${Number((count / 1024 ** unit).toFixed(1))} ${['B', 'KiB', 'MiB', 'GiB', 'TiB'][unit]}`;
}

function duration(seconds) {
  if (seconds < 100) return `${Number(seconds.toFixed(1))} s`;
  const minutes = Math.floor(seconds / 60);
  return minutes < 60 ? `${minutes} min ${Math.floor(seconds % 60)} s` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

const figure = (name, value, detail = '') =>
  html('div', 'figure', html('span', '', name), html('b', '', value), html('small', '', detail));
const card = (title, ...content) => html('section', '', html('h2', '', title), ...content);
const wideCard = (title, ...content) => html('section', 'wide', html('h2', '', title), ...content);

function table(headings, rows) {
  if (rows.length === 0) return html('p', 'soft', 'None yet.');
  const row = (tag, cells) => html('tr', '', cells.map((cell) => html(tag, '', cell)));
  return html('table', '', row('th', headings), rows.map((cells) => row('td', cells)));
}

function bar(share, label) {
  const filled = html('i');
  filled.style.width = `${100 * share}%`;
  return html('span', '', html('span', 'bar', filled), label);
}

/** Round values that span the range, no less than `finest` apart. */
function ticks(least, most, finest) {
  const rough = Math.max((most - least) / 5, finest, Math.abs(most) / 1e12);
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = decade * [1, 2, 5, 10].find((multiple) => multiple * decade >= rough);
  const first = Math.floor(least / step);
  return Array.from({ length: Math.max(1, Math.ceil(most / step) - first) + 1 }, (_, i) => (first + i) * step);
}

/** A card with a step line over time for each of `series`, a map from a key of the history to its name. */
function chart(title, history, series, format, finest) {
  const [width, height, top, bottom, right] = [580, 230, 10, 205, 555];
  const keys = Object.keys(series);
  const values = history.flatMap((point) => keys.map((key) => point[key])).filter((value) => value !== null).map(Number);
  const across = ticks(0, history.at(-1).seconds, 1);
  const up = ticks(Math.min(...values), Math.max(...values), finest);
  const left = 12 + 7.5 * Math.max(...up.map((tick) => format(tick).length));
  const x = (seconds) => left + ((right - left) * seconds) / across.at(-1);
  const y = (value) => bottom - ((bottom - top) * (Number(value) - up[0])) / (up.at(-1) - up[0]);
  const path = (key) => history
    .filter((point) => point[key] !== null)
    .map((point, i) => (i ? `H${x(point.seconds)}V${y(point[key])}` : `M${x(point.seconds)} ${y(point[key])}`))
    .join('');
  const legend = keys.length > 1 ? keys.map((key, i) => html('span', `series${i}`, `━ ${series[key]}`)) : [];
  return card([title, ...legend], svg('svg', { viewBox: `0 0 ${width} ${height}`, role: 'img', 'aria-label': title },
    up.map((tick) => svg('path', { class: 'grid', d: `M${left} ${y(tick)}H${right}` })),
    up.map((tick) => svg('text', { x: left - 7, y: y(tick) + 4, 'text-anchor': 'end' }, format(tick))),
    across.map((tick) => svg('text', { x: x(tick), y: height - 6, 'text-anchor': 'middle' }, `${tick} s`)),
    keys.map((key, i) => svg('path', { class: `line series${i}`, d: path(key) }))));
}

const load = (node) => (node.present
  ? bar(Math.min(1, node.busyThreads / Math.max(1, node.threads)), `${node.busyThreads} of ${node.threads}`)
  : html('span', 'warning', 'gone'));

function events(status) {
  const lines = status.events.slice(-8).reverse().map((event) =>
    html('p', event.warning ? 'warning' : '', html('span', 'soft', duration(event.seconds)), event.message));
  return wideCard('Events', lines.length ? lines : html('p', 'soft', 'None yet.'));
}

function saving(sent, whole) {
  return whole > 0 ? `trimming saved ${bytes(whole - sent)} (${percent(1 - sent / whole)})` : 'no state has left its process';
}

function solvePage(status) {
  const optimising = status.objective !== null || status.bound !== null;
  const members = Object.entries(status.members).sort(([one], [other]) => one.localeCompare(other));
  const finest = status.history.some((point) => isFraction(point.objective) || isFraction(point.bound)) ? 1e-6 : 1;
  // The totals also count the runs that this one resumes, but the processes' own counters do not.
  const rate = sum(status.nodes.map((node) => node.statistics), 'nodes') / Math.max(status.seconds, 0.001);
  const gap = status.objective === null || status.bound === null
    ? '' : `gap ${exact(Math.abs(Number(status.objective) - Number(status.bound)))}`;
  const credit = (member) => (member === null ? '' : `by ${member}`);
  return [
    html('div', 'figures',
      optimising ? [
        figure('Incumbent', exact(status.objective), credit(status.member)),
        figure('Bound', exact(status.bound), [credit(status.boundMember), gap].filter(Boolean).join(', ')),
      ] : [],
      figure('Solutions', exact(status.solutions), `after ${duration(status.seconds)}`),
      figure('Tree finished', percent(status.finished), 'an estimate'),
      figure('Search nodes', brief(status.statistics.nodes), `${brief(rate)} a second`),
      figure('States shipped', bytes(status.stateBytes), saving(status.stateBytes, status.wholeStateBytes))),
    optimising
      ? chart('Objective', status.history, { objective: 'incumbent', bound: 'bound' }, exact, finest)
      : chart('Solutions', status.history, { solutions: 'solutions' }, brief, 1),
    chart('Share of the tree finished', status.history, { finished: 'finished' },
      (share) => `${Number((100 * share).toFixed(2))}%`, 0.0001),
    card('Nodes', table(['Node', 'Busy threads', 'Search nodes', 'Solutions'], status.nodes.map((node) =>
      [node.name, load(node), brief(node.statistics.nodes), exact(node.statistics.solutionsFound)]))),
    card('Portfolio', table(['Member', 'Solutions', 'Bounds', 'No-goods', 'Nodes', 'Effort'], members.map(([name, counts]) =>
      [name, exact(counts.solutionsFound), exact(counts.boundsProved), brief(counts.nogoods), brief(counts.nodes),
        percent(counts.work / Math.max(1, status.statistics.work))]))),
    events(status),
  ];
}

function campaignPage(status) {
  const { configurations, contradictions } = status;
  const share = status.total / configurations.length;
  const states = sum(configurations, 'stateBytes');
  return [
    html('div', 'figures',
      figure('Runs ended', `${status.ended} of ${status.total}`, `after ${duration(status.seconds)}`),
      figure('Running', exact(status.running.length), `${status.repeated} queued again`),
      figure('Faults', exact(sum(configurations, 'faults')), 'crashed, hung or out of memory'),
      figure('Inputs shipped', bytes(status.inputBytes), 'once to each worker'),
      figure('States shipped', bytes(states), saving(states, sum(configurations, 'wholeStateBytes')))),
    contradictions.length === 0 ? [] : wideCard('Contradictory answers',
      contradictions.map((each) => html('p', 'warning', `${each.instance}: ${each.explanation}`))),
    wideCard('Configurations', table(['Configuration', 'Ended', 'Solved', 'Score', 'PAR2', 'Faults'], configurations.map((each) =>
      [each.name, bar(each.runs / share, `${each.runs} of ${share}`), each.solved, each.score.toFixed(2),
        each.par2 === null ? NONE : duration(each.par2), each.faults]))),
    card('Nodes', table(['Node', 'Busy cores'], status.nodes.map((node) => [node.name, load(node)]))),
    card('Running', table(['Run', 'Node', 'For'], status.running.map((run) => [run.run, run.node, duration(run.seconds)]))),
    wideCard('Latest results', table(['Instance', 'Configuration', 'Seed', 'Answer', 'Time', 'Node'],
      status.latest.slice().reverse().map((run) =>
        [run.instance, run.configuration, run.seed, run.verdict, duration(run.seconds), run.node]))),
    events(status),
  ];
}

const outcome = (job) => (job.state !== 'ended' ? job.state
  : job.ending === 'finished' && job.format !== 'run' ? job.status : job.ending).replace('_', ' ');

function serverPage(status) {
  const threads = sum(status.nodes, 'threads');
  const link = (job) => fill(html('a', 'job'), { href: `jobs/${encodeURIComponent(job.id)}/` }, [job.name || job.id]);
  return [
    html('div', 'figures',
      figure('Running', exact(status.running), 'jobs'),
      figure('Queued', exact(status.queued), 'jobs'),
      figure('Threads', exact(threads), `${sum(status.nodes, 'busyThreads')} in use`),
      figure('Demand', exact(status.demand), 'threads that the jobs could use')),
    wideCard('Jobs', table(['Job', 'Id', 'Owner', 'State', 'Priority', 'Share', 'Time', 'Solutions', 'Objective'],
      status.jobs.map((job) => [link(job), job.id, job.owner, html('span', job.error ? 'warning' : '', outcome(job)), job.priority,
        job.threads ? bar(Math.min(1, job.threads / threads), `${job.threads} of ${threads}`) : NONE,
        duration(job.seconds), exact(job.solutions), exact(job.objective)]))),
    wideCard('Machines', table(['Machine', 'Threads in use'], status.nodes.map((node) => [node.name, load(node)]))),
    status.events.length ? events(status) : [],
  ];
}

const jobCard = (job) => wideCard([`Job ${job.id} of ${job.owner}: ${outcome(job)}`, fill(html('a'), { href: '../../' }, ['All jobs'])],
  job.error ? html('p', 'warning', job.error) : []);

const workerPage = (status) => [
  html('div', 'figures', figure('State', status.ready ? 'Serving' : 'Waiting for a coordinator')),
  events(status),
];

/** An objective has 64 bits, which a JavaScript number would round. */
const keepDigits = (key, value, context) =>
  ((key === 'objective' || key === 'bound') && !Number.isSafeInteger(value) && /^-?\d+$/.test(context?.source ?? '')
    ? BigInt(context.source)
    : value);

async function refresh() {
  const state = document.getElementById('state');
  const text = await fetch('status').then((response) => (response.ok ? response.text() : null)).catch(() => null);
  setTimeout(refresh, REFRESH_MILLIS);
  state.className = text === null ? '' : 'live';
  state.textContent = text === null ? 'ended, or out of reach; this was its last state' : 'live';
  if (text === null) return;
  const status = JSON.parse(text, keepDigits);
  document.title = `${status.title} · Whittle`;
  document.getElementById('title').textContent = status.title;
  const page = { solve: solvePage, campaign: campaignPage, worker: workerPage, server: serverPage }[status.type];
  document.getElementById('main').replaceChildren(...(status.job ? [jobCard(status.job)] : []), ...page(status).flat());
}

refresh();
