/** The suites run as one file, so that they share one browser. */
import { afterAll } from 'vitest';
import './suites/running';
import './suites/ways-in';
import './suites/picture-and-code';
import './suites/timeline';
import './suites/views';
import './suites/sliders';
import './suites/files';
import './suites/editor';
import './suites/runaways';
import './suites/recovery';
import { closeBrowser } from './support/preview-page';

afterAll(closeBrowser);
