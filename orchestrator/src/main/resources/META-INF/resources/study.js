// One study, live. Its charts are the sections of the server's report, fetched again whenever the study moves on.
import { call, json } from './server.js';

const byId = id => document.getElementById(id);
const stageOf = study => JSON.stringify([study.status, study.iterations, study.evaluations, study.warnings]);

/** A link cannot carry the token, so files are fetched first and handed over as blobs. */
async function offer(path, properties) {
  const href = URL.createObjectURL(await (await call(path)).blob());
  Object.assign(document.createElement('a'), { href, ...properties }).click();
}

/** Replaces only the sections that changed, so that focus and scrolling survive in the others. */
function show(report) {
  const holder = byId('sections');
  const sections = [...new DOMParser().parseFromString(report, 'text/html').querySelectorAll('main > section')];
  [...holder.children].filter(old => !sections.some(section => section.id === old.id)).forEach(old => old.remove());
  sections.forEach((section, index) => {
    const old = holder.children[index];
    if (old?.id !== section.id) holder.insertBefore(section, old ?? null);
    else if (!old.isEqualNode(section)) old.replaceWith(section);
  });
}

/** Prepares the page, and returns its refresh, which says whether there may be more to come. */
export function openStudy(id, report) {
  const path = `studies/${id}`;
  const heading = document.querySelector('#study h1');
  let shown;
  heading.textContent = 'Study';
  byId('sections').replaceChildren();
  byId('activity').textContent = '';
  byId('submitter').hidden = true;
  byId('cancel').hidden = true;
  byId('cancel').onclick = () => {
    if (confirm('Cancel this study? Its running jobs will be stopped.')) call(`${path}/cancel`, { method: 'POST' }).catch(report);
  };
  byId('delete').hidden = true;
  byId('delete').onclick = () => {
    if (confirm('Delete this study, with its result and all its runs? That cannot be undone.')) {
      call(path, { method: 'DELETE' }).then(() => { location.hash = '#/'; }, report);
    }
  };
  byId('open-report').onclick = () => offer(`${path}/report`, { target: '_blank' }).catch(report);
  byId('save-result').onclick = () => offer(`${path}/result`, { download: 'result.json' }).catch(report);

  return async signal => {
    let study = await json(path, { signal });
    const stage = stageOf(study);
    if (stage !== shown) {
      const page = await (await call(`${path}/report`, { signal })).text();
      // The study may have ended meanwhile, and the buttons must not lag behind its report.
      study = await json(path, { signal });
      show(page);
      shown = stage;
    }
    heading.textContent = study.name;
    document.title = `${study.name} – sysrel`;
    Object.assign(byId('submitter'), { hidden: !study.submittedBy, textContent: `Submitted by ${study.submittedBy}` });
    if (byId('activity').textContent !== study.activity) byId('activity').textContent = study.activity;
    byId('cancel').hidden = study.status !== 'running';
    byId('delete').hidden = study.status === 'running';
    return study.status === 'running' || stageOf(study) !== shown;
  };
}
