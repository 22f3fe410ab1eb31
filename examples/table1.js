// Table 1 of Weiner and Robertshaw (1981): coherent power in dB, by theory, by simulation and as measured.
// Run it as: node table1.js [PATCHES]
import { openRoughcast, theory } from 'roughcast';

const patches = process.argv[2] ?? 256;
const { rows, measurements } = theory();
const roughnesses = [...new Set(rows.map((row) => row.roughness))];

function print(label, values) {
  const cells = values.map((value) => (value?.toFixed(2) ?? '-').padStart(9));
  console.log(label.padEnd(38) + cells.join(''));
}

print('√g', roughnesses);
const roughcast = await openRoughcast();
try {
  for (const [model, predicted] of groupBy(rows, 'model')) {
    const simulated = await roughcast.simulate({ model, roughness: roughnesses, size: 256, patches });
    print(
      `${model}, theory`,
      predicted.map((row) => row.powerDb),
    );
    // A dash is a power too weak for this many patches to resolve.
    print(
      `${model}, simulated`,
      simulated.rows.map((row) => row.coherentDb),
    );
  }
} finally {
  await roughcast.dispose();
}
for (const [source, series] of groupBy(measurements, 'source'))
  print(
    source,
    series.map((row) => row.powerDb),
  );

function groupBy(items, key) {
  return new Map(items.map((item) => [item[key], items.filter((other) => other[key] === item[key])]));
}
