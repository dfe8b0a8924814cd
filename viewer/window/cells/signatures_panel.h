#pragma once

#include "core/exchange/signatures/verification.h"
#include "core/inspect/report.h"

#include <QIcon>

namespace leadline {

class WindowFrame;

/// The panel of verdicts and root certificates, and the banner for a bad signature.
void addSignatures(WindowFrame& window);

/// A line for each file, with its signer beneath.
Report signatureLines(const std::vector<FileVerdict>& verdicts);
/// For the least assured of the files; null if there are none.
QIcon signatureMark(const std::vector<FileVerdict>& verdicts);
/// "Bad signature: NAME"; empty if there is none.
QString badSignatureNotice(const WindowFrame& window);

} // namespace leadline
