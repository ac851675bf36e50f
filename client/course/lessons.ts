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
import stepsTests from './tests/01-steps.lam';
import truthValuesTests from './tests/02-truth-values.lam';
import numeralsTests from './tests/03-numerals.lam';
import strategiesTests from './tests/04-strategies.lam';
import sharingTests from './tests/05-sharing.lam';
import fansTests from './tests/06-fans.lam';
import goingWrongTests from './tests/07-going-wrong.lam';
import typesTests from './tests/08-types.lam';
import copyingTests from './tests/09-copying.lam';
import boxesTests from './tests/10-boxes.lam';
import noTypeTests from './tests/11-no-type.lam';
import oracleTests from './tests/12-oracle.lam';
import hvmTests from './tests/13-hvm.hvm4';
import dataTests from './tests/14-data.lam';
import growthTests from './tests/15-growth.lam';
import coercionTests from './tests/16-coercion.lam';

/** Links name a lesson by its position, and stored edits and ticks by its file. So a new lesson goes last. */
export const LESSONS: readonly Lesson[] = [
  parseLesson('01-steps.lam', steps, stepsTests),
  parseLesson('02-truth-values.lam', truthValues, truthValuesTests),
  parseLesson('03-numerals.lam', numerals, numeralsTests),
  parseLesson('04-strategies.lam', strategies, strategiesTests),
  parseLesson('05-sharing.lam', sharing, sharingTests),
  parseLesson('06-fans.lam', fans, fansTests),
  parseLesson('07-going-wrong.lam', goingWrong, goingWrongTests),
  parseLesson('08-types.lam', types, typesTests),
  parseLesson('09-copying.lam', copying, copyingTests),
  parseLesson('10-boxes.lam', boxes, boxesTests),
  parseLesson('11-no-type.lam', noType, noTypeTests),
  parseLesson('12-oracle.lam', oracle, oracleTests),
  parseLesson('13-hvm.hvm4', hvm, hvmTests),
  parseLesson('14-data.lam', data, dataTests),
  parseLesson('15-growth.lam', growth, growthTests),
  parseLesson('16-coercion.lam', coercion, coercionTests),
];
