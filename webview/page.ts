/** The entry point of the preview page. */
import { h, render } from 'preact';
import { App } from './controls/app';
import { BrowserHost } from './hosts/browser-host';
import { findEditorHost } from './hosts/editor-host';
import { Preview } from './model/preview';
import './styles/theme.css';
import './styles/layout.css';
import './styles/controls.css';
import './styles/floating.css';
import './styles/docked.css';

const preview = new Preview(findEditorHost() ?? new BrowserHost());
render(h(App, { preview }), document.body.appendChild(document.createElement('div')));
