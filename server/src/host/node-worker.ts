/** Where a worker of the language server starts under Node. */
import { answerCalls } from '../service/calls';
import { Session } from '../service/session';
import { channel } from './node-channel';

answerCalls(channel, Session);
