"""Stand-ins for speech: OpenAI's transcription API on loopback, and a browser's own recognition."""

import json
from contextlib import contextmanager
from threading import Thread

from werkzeug import Request, Response
from werkzeug.serving import make_server

WEBM = b"\x1a\x45\xdf\xa3 some speech"

NO_RECOGNITION = "window.SpeechRecognition = window.webkitSpeechRecognition = undefined;"
# Hears `window.said`, or fails with `window.fault`.
RECOGNITION = """
window.SpeechRecognition = window.webkitSpeechRecognition = class {
  start() {
    setTimeout(() => {
      this.onstart();
      if (window.fault) this.onerror({ error: window.fault });
      else this.onresult({ results: [[{ transcript: window.said }]] });
      this.onend();
    });
  }
  stop() {}
  abort() {}
};
window.spokenAloud = [];
speechSynthesis.speak = (utterance) => spokenAloud.push(utterance.text);
"""


class FakeTranscription:
    def __init__(self):
        self.url = ""
        self.requests = []
        self.will_say({"text": ""})

    def will_say(self, body, status=200, when=None):
        """`when` is an event to wait for."""
        self.reply = body, status, when

    @Request.application
    def serve(self, request):
        if request.path != "/v1/audio/transcriptions":
            return Response(status=404)
        with request.files["file"].stream as audio:
            self.requests.append({"name": request.files["file"].filename, "audio": audio.read(), **request.form})
        body, status, when = self.reply
        if when:
            when.wait(10)
        return Response(json.dumps(body), status, mimetype="application/json")


@contextmanager
def fake_transcription():
    fake = FakeTranscription()
    with make_server("127.0.0.1", 0, fake.serve, threaded=True) as server:
        fake.url = f"http://127.0.0.1:{server.port}/v1"
        Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield fake
        finally:
            server.shutdown()
