#include "actions/analyze.hpp"
#include "actions/convert.hpp"
#include "actions/dictionaries.hpp"
#include "actions/list.hpp"
#include "actions/messages.hpp"
#include "actions/recompress.hpp"
#include "actions/recover.hpp"
#include "arguments/options.hpp"
#include "files/temporary_name.hpp"
#include "system/system.hpp"
#include "terminal/console.hpp"

#include <hufflow/hufflow.hpp>

#include <cstdlib>
#include <exception>

namespace hufflow::command {
namespace {

bool run(options settings) {
    // Asking now makes a bad HUFFLOW_KERNEL one error, before any file is touched.
    const std::string kernel(kernel_name());
    if (settings.messages != verbosity::quiet) {
        for (const std::string& warning : settings.warnings) report("warning: " + warning);
    }
    if (settings.task != action::help && settings.task != action::version) {
        settings.shared = load_dictionary(settings);
        if (settings.is_bare) return convert_messages(settings);
    }
    switch (settings.task) {
        case action::compress:
            return compress_files(settings);
        case action::decompress:
            return settings.recover ? recover_files(settings) : decompress_files(settings);
        case action::recompress:
            return recompress_files(settings);
        case action::test:
            return settings.recover ? recover_files(settings) : test_files(settings);
        case action::list:
            return list_files(settings);
        case action::analyze:
            return analyze_file(settings);
        case action::train:
            return train_on_files(settings);
        case action::help:
            print(help_text());
            break;
        case action::version:
            print("hufflow " + std::string(version()) + " (" + kernel + " kernel)\n");
            break;
    }
    return true;
}

}  // namespace
}  // namespace hufflow::command

int main(int argc, char** argv) {
    using namespace hufflow::command;
    try {
        reserve_standard_streams();
        handle_signals();
        os::make_threads_frugal();
        return run(parse_options({argv + (argc > 0 ? 1 : 0), argv + argc})) ? EXIT_SUCCESS : EXIT_FAILURE;
    } catch (const std::exception& problem) {
        report(problem.what());
        return EXIT_FAILURE;
    }
}
