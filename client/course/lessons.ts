/** The course, for the playground and the extension. */
import steps from '../../examples/course/01-steps.lam';
import truthValues from '../../examples/course/02-truth-values.lam';
import numerals from '../../examples/course/03-numerals.lam';
import strategies from '../../examples/course/04-strategies.lam';
import sharing from '../../examples/course/05-sharing.lam';
import fans from '../../examples/course/06-fans.lam';
import goingWrong from '../../examples/course/07-going-wrong.lam';
import types from '../../examples/course/08-types.lam';
import copying from '../../examples/course/09-copying.lam';
import boxes from '../../examples/course/10-boxes.lam';
import noType from '../../examples/course/11-no-type.lam';
import oracle from '../../examples/course/12-oracle.lam';
import hvm from '../../examples/course/13-hvm.hvm4';
import data from '../../examples/course/14-data.lam';
import growth from '../../examples/course/15-growth.lam';
import coercion from '../../examples/course/16-coercion.lam';
import { type Lesson, parseLesson } from './lesson';

/** Links name a lesson by its position, and stored edits and ticks by its file. So a new lesson goes last. */
export const LESSONS: readonly Lesson[] = [
  parseLesson('01-steps.lam', steps),
  parseLesson('02-truth-values.lam', truthValues),
  parseLesson('03-numerals.lam', numerals),
  parseLesson('04-strategies.lam', strategies),
  parseLesson('05-sharing.lam', sharing),
  parseLesson('06-fans.lam', fans),
  parseLesson('07-going-wrong.lam', goingWrong),
  parseLesson('08-types.lam', types),
  parseLesson('09-copying.lam', copying),
  parseLesson('10-boxes.lam', boxes),
  parseLesson('11-no-type.lam', noType),
  parseLesson('12-oracle.lam', oracle),
  parseLesson('13-hvm.hvm4', hvm),
  parseLesson('14-data.lam', data),
  parseLesson('15-growth.lam', growth),
  parseLesson('16-coercion.lam', coercion),
];
