import { stripVTControlCharacters } from 'node:util';

/** Ends the run by naming each test that passed only on a retry, with why it failed at first. */
export default class RetriedReporter {
  onBegin(_, suite) {
    this.suite = suite;
  }

  onEnd() {
    const retried = this.suite.allTests().filter((test) => test.outcome() === 'flaky');
    console.log(`\nPassed only on a retry: ${retried.length}`);
    for (const test of retried) {
      const [cause] = stripVTControlCharacters(test.results[0].error?.message ?? '').split('\n');
      console.log(`  ${test.titlePath().filter(Boolean).join(' › ')}\n    ${cause}`);
    }
  }
}
