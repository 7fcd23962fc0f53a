"""The kernel's messages against Jupyter's protocol, by jupyter_kernel_test and with Jupyter's own client."""
import unittest

import jupyter_kernel_test
import nbclient
import nbformat
from jupyter_client import KernelManager

STUDY = 'compare({ numerology: "802.11a", waveforms: ["ofdm"] })'


class Protocol(jupyter_kernel_test.KernelTests):
    kernel_name = "spectrocomp"
    language_name = "typescript"
    file_extension = ".ts"
    code_hello_world = "console.log('hello, world')"
    code_stderr = "console.error('oops')"
    completion_samples = [{"text": "Math.hyp", "matches": {"hypot"}}]
    complete_code_samples = ["1", "const a = [1, 2];"]
    incomplete_code_samples = ["function f() {", "const a = [1,"]
    code_generate_error = "throw new Error('no')"
    code_execute_result = [{"code": "6 * 7", "result": "42"}]
    code_display_data = [{"code": f'import {{ compare }} from "spectrocomp"; {STUDY}', "mime": "text/html"}]
    code_inspect_sample = "Math.hypot("


class Sessions(unittest.TestCase):
    def session_of(self, manager):
        """The one session id on all that the kernel sends, which is not the client's."""
        client = manager.client()
        client.start_channels()
        try:
            client.wait_for_ready(timeout=60)
            sent = []
            sent.append(client.execute_interactive("1", timeout=60, output_hook=sent.append))
            client.control_channel.send(client.session.msg("kernel_info_request"))
            sent.append(client.get_control_msg(timeout=60))
            (session,) = {message["header"]["session"] for message in sent}
            self.assertNotEqual(session, client.session.session)
            return session
        finally:
            client.stop_channels()

    def test_an_empty_key_and_a_new_session_after_a_restart(self):
        manager = KernelManager(kernel_name="spectrocomp")
        manager.session.key = b""
        manager.start_kernel()
        try:
            first = self.session_of(manager)
            manager.restart_kernel()
            self.assertNotEqual(first, self.session_of(manager))
        finally:
            manager.shutdown_kernel()


class Progress(unittest.TestCase):
    def test_a_bar_leaves_no_output_in_a_saved_notebook(self):
        cell = nbformat.v4.new_code_cell(
            """import { simulate } from "spectrocomp";
            console.log("before");
            await simulate({ numerology: "802.11a", waveforms: ["ofdm"], simulation: { ebN0: [30], maxBits: 2e9 } });
            console.log("after");"""
        )
        seen = []

        class Client(nbclient.NotebookClient):
            def process_message(self, message, *rest):
                seen.append(message["msg_type"])
                return super().process_message(message, *rest)

        notebook = Client(nbformat.v4.new_notebook(cells=[cell]), kernel_name="spectrocomp").execute()
        self.assertIn("display_data", seen)
        self.assertEqual([output.get("text") for output in notebook.cells[0].outputs], ["before\n", "after\n"])


# The suite skips what this kernel does not offer: a pager, history, and clearing a cell's output.
unittest.main(verbosity=2)
