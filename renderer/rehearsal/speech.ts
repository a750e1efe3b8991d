import { useSyncExternalStore } from 'react';
import { PAUSE } from '../../shared/rehearsal/call-out/templates';

/** A voice that is not local would send the words to a server. */
function localVoice(): SpeechSynthesisVoice | undefined {
  const voices =
    'speechSynthesis' in window ? speechSynthesis.getVoices().filter(({ localService }) => localService) : [];
  return voices.find((voice) => voice.default) ?? voices[0];
}

function onVoices(listener: () => void): () => void {
  const synthesis = 'speechSynthesis' in window ? speechSynthesis : undefined;
  synthesis?.addEventListener('voiceschanged', listener);
  return () => synthesis?.removeEventListener('voiceschanged', listener);
}

export function useCanSpeak(): boolean {
  return useSyncExternalStore(onVoices, () => localVoice() !== undefined);
}

export function speak(words: string): void {
  const voice = localVoice();
  if (!voice) return;
  speechSynthesis.cancel();
  for (const part of words.split(PAUSE))
    speechSynthesis.speak(Object.assign(new SpeechSynthesisUtterance(part), { voice }));
}
