// Picks the page from the address, and keeps it fresh.
import { Refusal, useToken } from './server.js';
import { refreshOverview } from './overview.js';
import { openStudy } from './study.js';
import { wireForm } from './submit.js';

const REFRESH_MILLISECONDS = 1000;

const byId = id => document.getElementById(id);
let visit = new AbortController();

/** Its label keeps the reason in sight, since the next refresh of the page would take an alert away. */
function askForToken(reason) {
  document.querySelector('#sign-in label').textContent = reason;
  byId('sign-in').hidden = false;
  byId('token').value = '';
  byId('token').focus();
}

function report(error) {
  const refused = error instanceof Refusal;
  if (refused && error.status === 403) {
    askForToken(`${error.message} Another API token:`);
    return;
  }
  byId('trouble').textContent = refused ? error.message : 'The orchestrator does not answer.';
  byId('trouble').hidden = false;
  if (refused && error.status === 401) askForToken('This server needs its API token');
}

async function keepFresh(refresh, signal) {
  for (let again = true; again && !signal.aborted;) {
    try {
      again = await refresh(signal);
      byId('trouble').hidden = true;
    } catch (error) {
      if (signal.aborted) return;
      report(error);
      again = !(error instanceof Refusal && error.status < 500);
    }
    await new Promise(resolve => setTimeout(resolve, REFRESH_MILLISECONDS));
  }
}

function route(event) {
  visit.abort();
  visit = new AbortController();
  const id = /^#\/studies\/([\w-]+)$/.exec(location.hash)?.[1];
  const after = /^#\/after\/(\d+-[\w-]+)$/.exec(location.hash)?.[1];
  const page = id ? 'study' : location.hash === '#/new' ? 'new' : 'overview';
  document.title = 'sysrel';
  byId('trouble').hidden = true;
  document.querySelectorAll('.page').forEach(each => { each.hidden = each.id !== page; });
  document.querySelectorAll('nav a').forEach(link => { link.ariaCurrent = link.dataset.page === page ? 'page' : null; });
  if (event) byId(page).querySelector('h1').focus();
  if (page !== 'new') keepFresh(id ? openStudy(id, report) : signal => refreshOverview(after, signal), visit.signal);
}

byId('sign-in').onsubmit = event => {
  event.preventDefault();
  useToken(byId('token').value.trim());
  byId('sign-in').hidden = true;
  route(event);
};
wireForm(report);
addEventListener('hashchange', route);
route();
