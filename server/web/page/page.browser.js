// Everything from the server goes into the page as text nodes, never as HTML.
const REFRESH_MS = 1000;

const byId = (id) => document.getElementById(id);

function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children.filter((child) => child !== undefined && child !== false));
  return node;
}

async function request(path, method = 'GET') {
  // A URL that holds a user's name and password cannot be fetched, so the page's own is not used as it is.
  const response = await fetch(new URL(`api/${path}`, location.origin + location.pathname), { method });
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

function duration(milliseconds) {
  if (milliseconds < 1000) return `${milliseconds} ms`;
  if (milliseconds < 60_000) return `${(milliseconds / 1000).toFixed(1)} s`;
  const minutes = Math.floor(milliseconds / 60_000);
  return minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

const size = (bytes) => (bytes < 2 ** 20 ? `${Math.ceil(bytes / 1024)} KB` : `${Math.round(bytes / 2 ** 20)} MB`);
const clock = (time) => new Date(time).toLocaleTimeString([], { hourCycle: 'h23' });
const code = (text) => element('code', {}, text);
const isActive = ({ state }) => state === 'running' || state === 'queued';

/** A column is its heading, the key or function that gives its cell, and its class. */
function section(title, items, columns) {
  const heading = element('h2', {}, title);
  if (items.length === 0) return [heading, element('p', { className: 'empty' }, 'None.')];
  const cell = (item, [, content, className = '']) =>
    element('td', { className }, typeof content === 'string' ? item[content] : content(item));
  const header = element('tr', {}, ...columns.map(([name, , className = '']) => element('th', { className }, name)));
  const rows = items.map((item) => element('tr', {}, ...columns.map((column) => cell(item, column))));
  return [heading, element('table', {}, header, ...rows)];
}

async function showDetails({ id, statement, error, pool, engine, engineReason }) {
  const block = (title, text) => element('section', {}, element('h2', {}, title), element('pre', {}, text));
  byId('details-body').replaceChildren(block('Statement', statement), ...(error ? [block('Error', error)] : []));
  if (engine) byId('details-body').append(block('Engine', `${engine}, because ${engineReason}`));
  byId('details').showModal();
  if (pool === undefined) return;
  const plan = block('Plan', '…');
  byId('details-body').append(plan);
  plan.lastChild.textContent = (
    await request(`statements/${id}/plan`).catch(({ message }) => ({ plan: message }))
  ).plan;
}

function cancelButton({ id }) {
  const onclick = () => request(`statements/${id}/cancel`, 'POST').then(refresh, refresh);
  return element('button', { className: 'cancel', onclick }, 'Cancel');
}

function stateCell({ state, progress, condition }) {
  const bar = progress !== undefined && element('progress', { value: progress });
  return element(
    'span',
    { className: state },
    state === 'failed' ? condition.split('.')[0] : state.replace('Out', ' out'),
    bar,
  );
}

const STATEMENT_COLUMNS = [
  ['Started', ({ time }) => clock(time)],
  ['User', 'user'],
  ['Pool', 'pool'],
  ['Engine', ({ engine, pool }) => engine ?? (pool === undefined ? '' : 'embedded')],
  [
    'Statement',
    (item) =>
      element(
        'button',
        { className: 'statement', onclick: () => showDetails(item) },
        code(item.statement.slice(0, 300)),
      ),
    'wide',
  ],
  ['State', stateCell],
  ['Time', ({ milliseconds }) => duration(milliseconds), 'number'],
  ['Rows', ({ rows }) => rows.toLocaleString(), 'number'],
];

const tabs = new Map(
  Object.entries({
    statements: ({ statements, pools }) => [
      ...section('Running', statements.filter(isActive), [...STATEMENT_COLUMNS, ['', cancelButton]]),
      ...section(
        'Recent',
        statements.filter((item) => !isActive(item)),
        STATEMENT_COLUMNS,
      ),
      ...section('Pools', pools, [
        ['Pool', 'name'],
        ['Weight', 'weight', 'number'],
        ['Minimum', 'minShare', 'number'],
        ['Limit', 'limit', 'number'],
        ['Running', 'running', 'number'],
        ['Waiting', 'queued', 'number'],
      ]),
    ],
    connections: ({ sessions }) =>
      section('Sessions', sessions, [
        ['Opened', ({ opened }) => clock(opened)],
        ['User', 'user'],
        ['Address', 'address'],
        ['Transport', ({ transport, connected }) => (connected ? transport : 'disconnected')],
        ['Application', 'application'],
        ['Database', 'database'],
        ['Open operations', 'operations', 'number'],
        ['Idle', ({ idleMs }) => duration(idleMs), 'number'],
      ]),
    tables: async () =>
      section('Tables and views', (await request('tables')).tables, [
        ['Name', ({ name }) => code(name)],
        ['Kind', 'kind'],
        ['Format', 'provider'],
        ['Columns', 'columns', 'number'],
        ['Partitioned by', 'partitionedBy'],
        ['Owner', 'owner'],
        ['Comment', 'comment', 'prose'],
      ]),
    cache: async () =>
      section('Cached tables', (await request('tables')).cache, [
        ['Name', ({ name }) => code(name)],
        ['Size', ({ bytes }) => (bytes === undefined ? 'not loaded' : size(bytes)), 'number'],
      ]),
    async settings() {
      const settings = await request('settings');
      const columns = [
        ['Key', ({ key }) => code(key)],
        ['Value', ({ value }) => code(value), 'prose'],
        ['Meaning', 'doc', 'prose'],
      ];
      return [
        ...section(
          'Set at start-up',
          settings.filter(({ isSet }) => isSet),
          columns,
        ),
        ...section(
          'Defaults',
          settings.filter(({ isSet }) => !isSet),
          columns,
        ),
      ];
    },
  }),
);

const LIVE_TABS = ['statements', 'connections'];
let shownTab;
let isPressing = false;

function showSummary({ name, jdbcUrls, sessions, pools, memoryBytes, uptimeMs }) {
  const total = (key) => pools.reduce((sum, pool) => sum + pool[key], 0);
  const figures = {
    Running: total('running'),
    Waiting: total('queued'),
    Sessions: sessions.length,
    Memory: size(memoryBytes),
    Up: duration(uptimeMs),
  };
  document.title = byId('name').textContent = name;
  byId('urls').textContent = jdbcUrls.join('  ');
  byId('figures').replaceChildren(
    ...Object.entries(figures).map(([label, value]) =>
      element('div', {}, element('dt', {}, label), element('dd', {}, value)),
    ),
  );
}

async function refresh() {
  const tab = tabs.has(location.hash.slice(1)) ? location.hash.slice(1) : 'statements';
  for (const link of document.querySelectorAll('nav a')) link.ariaCurrent = String(link.hash === `#${tab}`);
  try {
    const status = await request('status');
    showSummary(status);
    // Redrawing would swallow a click that is under way, or drop selected text.
    const isUndisturbed = !isPressing && getSelection().isCollapsed;
    if (tab !== shownTab || (LIVE_TABS.includes(tab) && isUndisturbed))
      byId('content').replaceChildren(...(await tabs.get(tab)(status)));
    shownTab = tab;
    byId('problem').hidden = true;
  } catch (error) {
    Object.assign(byId('problem'), { hidden: false, textContent: `The server does not answer. ${error.message}` });
  }
}

addEventListener('hashchange', refresh);
addEventListener('pointerdown', () => (isPressing = true));
for (const type of ['pointerup', 'pointercancel']) addEventListener(type, () => (isPressing = false));

for (;;) {
  if (!document.hidden) await refresh();
  await new Promise((resolve) => setTimeout(resolve, REFRESH_MS));
}
