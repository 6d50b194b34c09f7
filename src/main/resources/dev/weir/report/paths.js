// Draws the chosen demand's paths or policy on the map, from the data-paths attribute that PathChooser wrote.
(() => {
  const COLOURS = ['#1f66b5', '#d9620f', '#23814a', '#8b4aa8', '#bd2b20', '#0e8f9b'];
  const chooser = document.querySelector('[data-paths]');
  if (!chooser) {
    return;
  }
  const plain = (value, digits = 6) => Number(value).toLocaleString('en-US', { maximumSignificantDigits: digits });
  const data = JSON.parse(chooser.dataset.paths);
  const nodes = data.nodes.map(([name, position]) => ({ name, position }));
  const demands = data.demands.map(([name, ends, rate, volume, paths]) => {
    const label = name === ends.replace(' → ', '->') ? ends : `${ends} (${name})`;
    const gets = plain(rate) + (volume === null ? '' : ` of ${plain(volume)}`);
    return { name, label, gets, paths: paths.sort(([one], [other]) => other - one) };
  });
  const field = chooser.querySelector('input');
  const svg = chooser.parentElement.querySelector('svg');
  const layer = svg.querySelector('.paths');
  const list = chooser.appendChild(document.createElement('div'));

  const addLine = (text, colour) => {
    const line = list.appendChild(document.createElement('div'));
    line.textContent = text;
    if (colour) {
      line.className = 'path';
      line.style.borderColor = colour;
    }
  };

  const addShape = (tag, attributes) => {
    const shape = layer.appendChild(document.createElementNS(svg.namespaceURI, tag));
    Object.entries(attributes).forEach(([name, value]) => shape.setAttribute(name, value));
  };

  // A path has its length and its nodes. A list of segments has its words, its waypoints and its hops.
  const draw = ([share, about, numbers, hops], index) => {
    const passed = numbers.map(number => nodes[number]);
    const stroke = COLOURS[index % COLOURS.length];
    // The largest share comes first, so that a thinner path on the same link lies on top.
    const width = (3 + 6 * share) * 0.8 ** index + 1;
    for (const line of hops ?? [numbers]) {
      const points = line.flatMap(number => nodes[number].position).join(' ');
      addShape('polyline', { points, stroke, 'stroke-width': width });
    }
    if (hops) {
      passed.forEach(({ position: [cx, cy] }) => addShape('circle', { cx, cy, r: 11, style: `fill: ${stroke}` }));
    }
    const words = hops ? `segments ${about}` : `length ${plain(about)}: ${passed.map(node => node.name).join(' → ')}`;
    addLine(`${plain(100 * share, 3)}%, ${words}`, stroke);
  };

  const show = () => {
    const demand = demands.find(each => each.label === field.value || each.name === field.value);
    layer.replaceChildren();
    list.replaceChildren();
    svg.classList.toggle('chosen', demand !== undefined);
    if (demand) {
      addLine(`It gets ${demand.gets}${demand.paths.length ? ':' : '.'}`);
      demand.paths.forEach(draw);
    }
  };

  field.list.append(...demands.map(demand => demand.label).sort().map(label => new Option(label)));
  field.addEventListener('input', show);

  for (const table of document.querySelectorAll('table')) {
    const rows = table.rows[0].cells[0].textContent === 'Demand' ? [...table.rows].slice(1) : [];
    for (const cell of rows.map(row => row.cells[0])) {
      const demand = demands.find(each => each.name === cell.textContent);
      if (demand) {
        const button = Object.assign(document.createElement('button'), { textContent: demand.name });
        cell.replaceChildren(button);
        button.addEventListener('click', () => {
          field.value = demand.label;
          show();
          chooser.parentElement.scrollIntoView();
        });
      }
    }
  }
})();
