import type { ImportResult, Reading } from '../../formats/options.js';
import { formatBandCount } from '../../ui/units.js';
import { ImportReport } from '../dialogs/import-report.js';
import type { Services } from '../services.js';
import { exchange } from './exchange.js';

function readFiles(
  { sampleRate }: Services,
  files: readonly File[],
  reading: Reading = {},
): Promise<ImportResult | undefined> {
  return exchange.ask(exchange.remote.importFiles([...files], reading, sampleRate));
}

/** Loads the files as one undo step, or takes measurements to the fit. Rejects with a message for the user. */
export async function importFiles(services: Services, files: readonly File[]): Promise<void> {
  const { store, notices, views } = services;
  const result = await readFiles(services, files);
  if (!result) return (await views.open('fit'))?.takeFiles?.(files);
  store.load(result.preset);
  void views.open('editor');
  const { name, bands } = result.preset;
  const summary = `Imported ${name ? `“${name}”` : 'the preset'}, with ${formatBandCount(bands.length)}.`;
  if (result.warnings.length === 0)
    notices.show({ text: summary, action: { label: 'Undo', act: () => store.travel('undo') } });
  else
    services.show(() =>
      Promise.resolve(new ImportReport(services, result, (reading) => readFiles(services, files, reading))),
    );
}
