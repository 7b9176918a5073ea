// The form for a new study. A refusal is shown under the text, with the line at fault selected.
import { json, Refusal } from './server.js';

const EXAMPLE = `name: four-branch
description: Series system of two parabolas and two planes.
inputs:
  x1: {distribution: normal, mean: 0, std: 1}
  x2: {distribution: normal, mean: 0, std: 1}
limitStates:
  g1: 3 + 0.1*(x1 - x2)^2 - (x1 + x2)/sqrt(2)
  g2: 3 + 0.1*(x1 - x2)^2 + (x1 + x2)/sqrt(2)
  g3: x1 - x2 + 7/sqrt(2)
  g4: x2 - x1 + 7/sqrt(2)
system: min(g1, g2, g3, g4)
analysis: {learn: limit-states}
`;
const LARGEST_FILE = 16 << 20;

const byId = id => document.getElementById(id);
const problem = byId('problem');

// One key for each text, so that trying again after a lost answer starts no second study.
let key;

function refuse(message) {
  byId('refusal').textContent = message;
  byId('refusal').hidden = !message;
  problem.setAttribute('aria-invalid', Boolean(message));
  const line = Number(/^[^:]*:(\d+):/.exec(message)?.[1]);
  if (line) {
    const lines = problem.value.split('\n');
    const start = lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0);
    problem.focus();
    problem.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
  }
}

function edited(text) {
  if (text !== undefined) problem.value = text;
  key = crypto.getRandomValues(new Uint32Array(4)).join('-');
  refuse('');
}

function decode(bytes) {
  const marked = { '255,254': 'utf-16le', '254,255': 'utf-16be' }[bytes.slice(0, 2).join()];
  try {
    return new TextDecoder(marked ?? 'utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

export function wireForm(report) {
  edited();
  problem.oninput = () => edited();
  byId('example').onclick = () => edited(EXAMPLE);
  byId('file').onchange = async ({ target: { files: [file] } }) => {
    if (file?.size > LARGEST_FILE) refuse('The file is larger than the limit of 16 MB.');
    else if (file) edited(decode(new Uint8Array(await file.arrayBuffer())));
  };
  byId('new').onsubmit = async event => {
    event.preventDefault();
    byId('submit').disabled = true;
    try {
      const headers = { 'Content-Type': 'application/yaml', 'Idempotency-Key': key };
      const study = await json('studies', { method: 'POST', headers, body: problem.value });
      edited();
      location.hash = `#/studies/${encodeURIComponent(study.id)}`;
    } catch (error) {
      if (error instanceof Refusal && ![401, 403].includes(error.status)) refuse(error.message);
      else report(error);
    } finally {
      byId('submit').disabled = false;
    }
  };
}
