// All the tests, in one process, so that they share a browser.

import "./views";
import "./editing";
import "./links";
import "./running";
import "./access";
import "./examples";
