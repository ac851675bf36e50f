/** The worker of the terminal and the library. It starts sooner, since it has none of the editor's features. */
import { answerCalls } from '../service/calls';
import { CommandRunner } from '../service/commands';
import { channel } from './node-channel';

answerCalls(channel, CommandRunner);
