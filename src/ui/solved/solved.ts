// Beside a sum that fails, the solved value. It starts once the controls rest, and goes as soon as they move.
import { solvedCommand } from '../share/command.ts';
import type { Frame, Part } from '../shell/frame.ts';
import { pageText } from '../widgets/control-names.ts';
import { div, html } from '../widgets/dom.ts';
import type { Answer } from './answers.ts';
import { questionsOf, type Question } from './questions.ts';

const REST_MS = 500;

interface Attempt {
  questions: Question[];
  answers: (Answer | undefined)[];
  stop: AbortController;
  stage: 'new' | 'running' | 'done';
}

function attemptAt(questions: Question[]): Attempt {
  return { questions, answers: [], stop: new AbortController(), stage: 'new' };
}

function entryOf({ name, atMirror }: Question, answer: Answer | undefined): HTMLElement {
  const word = answer?.reading === '' ? 'Not solved' : 'Solved';
  const title = `${name ? `${name}, ${word.toLowerCase()}` : word}${atMirror ? '' : ' at the receiver'}`;
  const { reading = 'Solving…', progress = '', source = '' } = answer ?? {};
  const kind = answer ? (atMirror ? 'coherent' : 'incoherent') : 'pending';
  return div(
    'answer',
    div('heading', html('b', {}, title), html('span', { class: 'note' }, progress)),
    reading && html('p', { class: `reading ${kind}` }, reading),
    html('p', { class: 'source' }, source),
  );
}

export class Solved implements Part {
  private attempt = attemptAt([]);
  private shown = '';

  constructor(private readonly root: HTMLElement) {}

  get busy(): boolean {
    return this.attempt.stage === 'running';
  }

  /** Those that print the numbers on show. */
  get commands(): string[] {
    const { questions, answers } = this.attempt;
    return questions.flatMap(({ options }, n) => (answers[n]?.reading === '' ? [] : solvedCommand(options)));
  }

  render(frame: Frame): void {
    const { questions, certain } = questionsOf(frame);
    if (JSON.stringify(questions) !== JSON.stringify(this.attempt.questions)) {
      this.attempt.stop.abort();
      this.attempt = attemptAt(questions);
    }
    if (this.attempt.stage === 'new' && certain && questions.length > 0) void this.run(this.attempt, frame);
    this.show();
  }

  private show(): void {
    const { questions, answers, stage } = this.attempt;
    const entries = questions.map((question, n) => [question.name, question.atMirror, answers[n]]);
    this.root.hidden = questions.length === 0;
    this.root.ariaBusy = String(questions.length > 0 && stage !== 'done');
    if (JSON.stringify(entries) === this.shown) return;
    this.shown = JSON.stringify(entries);
    this.root.replaceChildren(...questions.map((question, n) => entryOf(question, answers[n])));
  }

  private async run(attempt: Attempt, { lab, refresh }: Frame): Promise<void> {
    const { questions, answers, stop } = attempt;
    attempt.stage = 'running';
    await new Promise((rested) => setTimeout(rested, REST_MS));
    if (stop.signal.aborted) return;
    const onAnswer = (index: number, answer: Answer): void => {
      answers[index] = answer;
      this.show();
    };
    try {
      await (await import('./solve.ts')).solve(lab.tool, questions, onAnswer, stop.signal);
    } catch (error) {
      const source = `The solve ended early. ${pageText(error)}`;
      questions.forEach((_, n) => (answers[n] = { reading: '', progress: '', source }));
    }
    attempt.stage = 'done';
    refresh();
  }
}
