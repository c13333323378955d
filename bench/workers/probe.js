// Preloaded into `mwdk serve`, to tell the soak how much the process holds.
import { answerWith, liveBytes } from '../processes.js';

answerWith(liveBytes);
