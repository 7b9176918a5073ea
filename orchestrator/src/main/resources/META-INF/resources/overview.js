// The list of studies, the workers, and what waits for them. Text reaches the page through textContent only.
import { call, json } from './server.js';

const PAGE = 50;
const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

function probability(value) {
  if (value == null) return '–';
  if (value === 0 || value >= 0.1) return String(Number(value.toPrecision(3)));
  const [digits, exponent] = value.toExponential(2).split('e-');
  return `${digits} × 10⁻${[...exponent].map(digit => SUPERSCRIPTS[digit]).join('')}`;
}

function element(tag, className, ...children) {
  const node = document.createElement(tag);
  node.className = className;
  node.append(...children);
  return node;
}

const name = (...children) => Object.assign(element('th', '', ...children), { scope: 'row' });
const number = text => element('td', 'number', String(text));

/** Leaves unchanged rows alone, and gives the focus back to a link in a changed one. */
function fill(id, rows) {
  const table = document.getElementById(id);
  const body = table.tBodies[0];
  const focused = body.contains(document.activeElement) && document.activeElement.href;
  rows.forEach((cells, index) => {
    const row = element('tr', '', ...cells);
    const old = body.rows[index];
    if (!old) body.append(row);
    else if (!old.isEqualNode(row)) old.replaceWith(row);
  });
  while (body.rows.length > rows.length) body.deleteRow(-1);
  if (focused) [...body.querySelectorAll('a')].find(link => link.href === focused)?.focus({ preventScroll: true });
  table.hidden = rows.length === 0;
  document.getElementById(`no-${id}`).hidden = rows.length > 0;
}

function studyRow(study) {
  const link = Object.assign(element('a', '', study.name), { href: `#/studies/${encodeURIComponent(study.id)}` });
  const started = new Date(study.startedAt).toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' });
  return [
    name(link, element('span', 'note', study.activity)),
    element('td', '', element('span', `status ${study.status}`, study.status)),
    element('td', '', study.verdict ? element('span', `status ${study.verdict}`, study.verdict) : '–'),
    number(probability(study.pf)),
    number(study.pf == null ? '–' : study.pfInterval.map(probability).join(' to ')),
    number(study.evaluations.total),
    element('td', 'number', started, element('span', 'note', study.submittedBy ? `by ${study.submittedBy}` : '')),
  ];
}

/** Shows the page of studies that follows a place in the list, or the first. */
export async function refreshOverview(after, signal) {
  const query = `studies?limit=${PAGE}${after ? `&after=${after}` : ''}`;
  const [page, pool] = await Promise.all([call(query, { signal }), json('workers', { signal })]);
  const studies = await page.json();
  if (after && studies.length === 0) location.hash = '#/';
  fill('studies', studies.map(studyRow));
  const next = /after=([\w-]+)/.exec(page.headers.get('Link') ?? '')?.[1];
  document.getElementById('newest').hidden = !after;
  Object.assign(document.getElementById('older'), { hidden: !next, href: `#/after/${next}` });
  fill('workers', pool.workers.map(worker => [
    name(worker.workerId),
    element('td', '', worker.models.join(', ') || 'formulas and trusses'),
    number(`${worker.busy} of ${worker.slots}`),
  ]));
  fill('demand', pool.waitingFor.map(demand => [name(demand.model), number(demand.waiting), number(demand.running)]));
  return true;
}
