#pragma once

#include "core/validation/collection.h"

/// Findings for handing over. render/validation has the page with pictures.
namespace leadline {

class Vocabulary;

inline constexpr const char* noCertification = "Leadline follows the lists of S-158, but this is no certification.";

/// "F12 DepthArea, C5"; with a vocabulary, "Depth Area F12, C5".
std::string subjectOf(const Finding& finding, const Vocabulary* vocabulary = nullptr);
/// The official identifiers of its findings, else its name: "100_0036, 100_0037".
std::string identifiersOf(const FindingGroup& group);
/// "3 critical, 1 error, 0 warnings, 2 accepted"
std::string summaryOf(std::span<const CheckedFile> files);

std::string toText(const CheckedFiles& files);
/// `{"version": 1, "cells": [...]}`
Json jsonOf(const CheckedFiles& files);
/// A row for each finding, and for each thing that was not checked.
std::string findingsAsCsv(const CheckedFiles& files);
/// A feature for each finding, at its position.
std::string findingsAsGeoJson(const CheckedFiles& files);

} // namespace leadline
