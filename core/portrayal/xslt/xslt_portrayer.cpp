#include "core/portrayal/xslt/xslt_portrayer.h"

#include "core/catalogue/portrayal_catalogue.h"
#include "core/portrayal/xslt/display_list.h"
#include "core/portrayal/xslt/input_document.h"
#include "core/portrayal/xslt/xslt_rules.h"

#include <list>

namespace leadline {
namespace {

class XsltPortrayer : public Portrayer {
public:
    XsltPortrayer(std::shared_ptr<const Dataset> dataset, std::shared_ptr<const PortrayalCatalogue> catalogue,
                  const FileRef& file, bool usesCache)
        : dataset_(std::move(dataset)), catalogue_(std::move(catalogue)), file_(file.displayPath()), rules_(file),
          usesCache_(usesCache) {}

    std::shared_ptr<const Portrayal> portray(const ParameterValues& chosen, const Job& job) override {
        constexpr std::size_t runsKept = 8;
        job.throwIfCancelled();
        ParameterValues values = effectiveValues(catalogue_->parameters, chosen);
        if (const auto known = std::ranges::find(runs_, values, &Run::values); known != runs_.end()) {
            runs_.splice(runs_.begin(), runs_, known);
            auto again = std::make_shared<Portrayal>(known->portrayal);
            again->featuresRun = 0;
            return again;
        }
        job.report("Running the rules", 0);
        if (input_.empty())
            input_ = xsltInputDocument(*dataset_);
        const auto output = rules_.transform(input_, values, job);
        Portrayal portrayal = readDisplayList(output.xml, *dataset_, file_);
        append(portrayal.diagnostics, output.messages);
        portrayal.wholeRunCause = usesCache_ ? "a style sheet sees the whole dataset" : "the cache is switched off";
        if (!usesCache_)
            return std::make_shared<Portrayal>(std::move(portrayal));
        if (!runs_.empty())
            shareUnchanged(portrayal, runs_.front().portrayal);
        if (runs_.size() >= runsKept)
            runs_.pop_back();
        runs_.push_front({std::move(values), portrayal, output.xml.size()});
        return std::make_shared<Portrayal>(std::move(portrayal));
    }

    std::size_t memoryBytes() const override {
        std::size_t bytes = input_.size();
        for (const Run& run : runs_)
            bytes += 3 * run.outputBytes;
        return bytes;
    }

private:
    struct Run {
        ParameterValues values;
        Portrayal portrayal;
        std::size_t outputBytes = 0;
    };

    /// Later stages tell by address which features they need not build again.
    static void shareUnchanged(Portrayal& portrayal, const Portrayal& earlier) {
        for (std::size_t index = 0; index < portrayal.features.size(); ++index) {
            auto& feature = portrayal.features[index];
            if (feature && earlier.features[index] && feature->emitted == earlier.features[index]->emitted)
                feature = earlier.features[index];
        }
    }

    std::shared_ptr<const Dataset> dataset_;
    std::shared_ptr<const PortrayalCatalogue> catalogue_;
    std::string file_;
    XsltRules rules_;
    bool usesCache_;
    std::string input_;
    std::list<Run> runs_; // the latest used first
};

} // namespace

std::unique_ptr<Portrayer> makeXsltPortrayer(std::shared_ptr<const Dataset> dataset,
                                             std::shared_ptr<const PortrayalCatalogue> catalogue,
                                             const std::string& topLevelPath, const RuleOptions& options) {
    const FileRef file{catalogue->files, topLevelPath};
    return std::make_unique<XsltPortrayer>(std::move(dataset), std::move(catalogue), file, options.usesCache);
}

} // namespace leadline
